// An attempt records how far the witnessing of one fingerprint has got, so that a later try finishes it and starts no other.
import * as z from 'zod/mini';
import { witness } from '../../api/shapes.ts';
import { changeStoredAttempt, fingerprintsWithAttempts, readStoredAttempts } from '../../history/witness-attempts.ts';
import { chunksOf } from '../../lib/concurrency.ts';
import { readStored, writeStored } from '../../lib/web-storage.ts';

const idempotencyKeys = z.object({ propose: z.string(), sign: z.string(), finalize: z.string() });

const attemptShape = z.object({
  signer: z.string(),
  keys: idempotencyKeys,
  /** Stored before `finalize` is first sent. From then on a witness may exist. */
  intentId: z.optional(z.string()),
  /** Set where the server accepted `finalize` but showed no finished witness. A credit has probably been spent. */
  accepted: z.optional(z.boolean()),
  /** Set for an attempt that the first release left in sessionStorage, without recording how far it had got. */
  inherited: z.optional(z.boolean()),
  witness: z.optional(witness),
});
export type Attempt = z.infer<typeof attemptShape>;

export function newAttempt(signer: string): Attempt {
  return { signer, keys: { propose: crypto.randomUUID(), sign: crypto.randomUUID(), finalize: crypto.randomUUID() } };
}

/** Whether the attempt has made a witness, or may have. */
export function mayBeWitnessed(attempt: Attempt | undefined): boolean {
  return Boolean(attempt?.witness ?? attempt?.intentId ?? attempt?.inherited);
}

function parseAttempt(stored: unknown): Attempt | undefined {
  // Most fingerprints have no attempt, and a failed parse is slow.
  return stored === undefined ? undefined : attemptShape.safeParse(stored).data;
}

export function changeAttempt<After extends Attempt | undefined>(
  contract: string,
  dataHash: string,
  change: (stored: Attempt | undefined) => After,
  options?: { isLikelyNew: boolean },
): Promise<After> {
  return changeStoredAttempt(contract, dataHash, (stored) => change(parseAttempt(stored)), options);
}

const READS_PER_TRANSACTION = 200;

/** The attempts of those of these fingerprints that have one. */
export async function readAttempts(contract: string, dataHashes: string[]): Promise<Map<string, Attempt>> {
  const attempts = new Map<string, Attempt>();
  let wanted = dataHashes;
  // Listing the stored keys is far quicker than thousands of reads that find nothing.
  if (dataHashes.length > READS_PER_TRANSACTION) {
    const stored = await fingerprintsWithAttempts(contract);
    wanted = dataHashes.filter((dataHash) => stored.has(dataHash));
  }
  for (const chunk of chunksOf(wanted, READS_PER_TRANSACTION)) {
    const stored = await readStoredAttempts(contract, chunk);
    for (const [index, dataHash] of chunk.entries()) {
      const attempt = parseAttempt(stored[index]);
      if (attempt) attempts.set(dataHash, attempt);
    }
  }
  return attempts;
}

function sessionStorageNames(): string[] {
  try {
    return Object.keys(sessionStorage);
  } catch {
    return [];
  }
}

/** Moves the attempts that the first release kept in this tab's sessionStorage to IndexedDB, where every tab finds them. */
export async function inheritAttempts(): Promise<void> {
  for (const name of sessionStorageNames()) {
    const [, contract, signer, dataHash] = /^witnium\.witness:(\w+):(\w+):(\w+)$/.exec(name) ?? [];
    if (!contract || !signer || !dataHash) continue;
    const keys = readStored('sessionStorage', name, idempotencyKeys);
    if (!keys) continue;
    await changeAttempt(contract, dataHash, (stored) =>
      mayBeWitnessed(stored) ? stored : { signer, keys, inherited: true },
    );
    writeStored('sessionStorage', name, null);
  }
}
