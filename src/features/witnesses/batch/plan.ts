import type { Witness } from '../../../api/shapes.ts';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import type { Digest } from '../../../files/hashing/hash-worker.ts';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { forEachConcurrently } from '../../../shared/concurrency.ts';
import { findByHash, isFinalWitnessOf, readPages } from '../server/lookup.ts';
import { type Send } from '../server/rate-limit.ts';
import { inheritAttempts, mayBeWitnessed, readAttempts } from './attempts.ts';

export type Done = WitnessedFile & { witness: Witness };

/** What becomes of each chosen file. */
export interface Plan {
  todo: WitnessedFile[];
  /** Witnessed before they were chosen. */
  already: Done[];
  empty: string[];
  unreadable: string[];
  /** With the same content as an earlier file of this choice, whose witness covers them too. */
  copies: WitnessedFile[];
  /** Set where the server could not say which files are witnessed already, so that only this browser's memory did. */
  unsure: boolean;
  /** When the server was asked which files are witnessed already. */
  askedAt?: number;
}

export function sortOut(names: string[], digests: (Digest | null)[]): Plan {
  const plan: Plan = { todo: [], already: [], empty: [], unreadable: [], copies: [], unsure: false };
  const seen = new Set<string>();
  for (const [index, name] of names.entries()) {
    const digest = digests[index];
    if (!digest) plan.unreadable.push(name);
    else if (digest.size === 0) plan.empty.push(name);
    else {
      (seen.has(digest.dataHash) ? plan.copies : plan.todo).push({ name, ...digest });
      seen.add(digest.dataHash);
    }
  }
  return plan;
}

/** A page answers for many files at once, so a short list is read whole. This bounds what a long one wastes. */
const FILES_PER_PAGE_READ = 10;

export interface Asking {
  target: WitnessTarget;
  send: Send;
  onProgress: (filesDone: number) => void;
}

export async function askServer(
  { target, send, onProgress }: Asking,
  hashes: string[],
  found: Map<string, Witness>,
): Promise<void> {
  const wanted = new Set(hashes);
  const { cutShort } = await readPages(target, {
    send,
    maxPages: Math.floor(hashes.length / FILES_PER_PAGE_READ),
    onPage(witnesses) {
      for (const witness of witnesses) {
        const { dataHash } = witness;
        if (wanted.has(dataHash) && isFinalWitnessOf(target.contract, dataHash, witness)) found.set(dataHash, witness);
      }
    },
  });
  let done = 0;
  await forEachConcurrently(cutShort ? hashes : [], async (dataHash) => {
    const witness = found.get(dataHash) ?? (await findByHash(target, dataHash, send));
    if (witness) found.set(dataHash, witness);
    onProgress(++done);
  });
}

/** Sets aside the files that this browser, another one or an agent has witnessed. */
export async function withoutWitnessed(plan: Plan, asking: Asking): Promise<Plan> {
  await inheritAttempts();
  const hashes = plan.todo.map(({ dataHash }) => dataHash);
  const attempts = await readAttempts(asking.target.contract, hashes);
  const found = new Map<string, Witness>();
  for (const [index, dataHash] of hashes.entries()) {
    const witness = attempts[index]?.witness;
    if (witness) found.set(dataHash, witness);
  }
  // An attempt with an unknown outcome stays on the list: finishing it is what settles it.
  const unknown = hashes.filter((_, index) => !mayBeWitnessed(attempts[index]));
  const askedAt = Date.now();
  const unsure = await askServer(asking, unknown, found).then(
    () => false,
    () => true,
  );
  const already = plan.todo.flatMap((file) => {
    const witness = found.get(file.dataHash);
    return witness ? { ...file, witness } : [];
  });
  return { ...plan, todo: plan.todo.filter(({ dataHash }) => !found.has(dataHash)), already, unsure, askedAt };
}
