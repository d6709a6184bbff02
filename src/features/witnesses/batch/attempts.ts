import * as z from 'zod/mini';
import { witness } from '../../../api/shapes.ts';
import { changeStoredAttempt, readStoredAttempts } from '../../../history/witness-attempts.ts';
import { readStored, writeStored } from '../../../shared/web-storage.ts';

const stepKeys = z.object({ propose: z.string(), sign: z.string(), finalize: z.string() });

const attempt = z.object({
  signer: z.string(),
  /** The idempotency key of each step. */
  keys: stepKeys,
  /** Stored before `finalize` is first sent. From then on a witness may exist. */
  intentId: z.optional(z.string()),
  /** Left by the first release, which did not note how far it had got. */
  inherited: z.optional(z.boolean()),
  witness: z.optional(witness),
});
export type Attempt = z.infer<typeof attempt>;

export function newAttempt(signer: string): Attempt {
  return { signer, keys: { propose: crypto.randomUUID(), sign: crypto.randomUUID(), finalize: crypto.randomUUID() } };
}

export function mayBeWitnessed(known: Attempt | undefined): known is Attempt {
  return Boolean(known?.witness ?? known?.intentId ?? known?.inherited);
}

export function changeAttempt<After extends Attempt | undefined>(
  contract: string,
  dataHash: string,
  change: (known: Attempt | undefined) => After,
): Promise<After> {
  return changeStoredAttempt(contract, dataHash, (stored) => change(attempt.safeParse(stored).data));
}

/** Each transaction is a task of the page's, and this many keep it short. */
const AT_ONCE = 200;

export async function readAttempts(contract: string, dataHashes: string[]): Promise<(Attempt | undefined)[]> {
  const attempts: (Attempt | undefined)[] = [];
  for (let at = 0; at < dataHashes.length; at += AT_ONCE) {
    const stored = await readStoredAttempts(contract, dataHashes.slice(at, at + AT_ONCE));
    attempts.push(...stored.map((value) => (value === undefined ? undefined : attempt.safeParse(value).data)));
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

/** Moves the attempts that the first release kept in this tab's sessionStorage to where every tab finds them. */
export async function inheritAttempts(): Promise<void> {
  for (const name of sessionStorageNames()) {
    const [, contract, signer, dataHash] = /^witnium\.witness:(\w+):(\w+):(\w+)$/.exec(name) ?? [];
    const keys = contract && readStored('sessionStorage', name, stepKeys);
    if (!contract || !signer || !dataHash || !keys) continue;
    await changeAttempt(contract, dataHash, (known) =>
      mayBeWitnessed(known) ? known : { signer, keys, inherited: true },
    );
    writeStored('sessionStorage', name, null);
  }
}
