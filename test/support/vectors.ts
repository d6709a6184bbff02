import { readFileSync } from 'node:fs';
import { kitFile, kitsOf } from '../../src/recovery/paper/kit.ts';
import { unlockOrMend } from '../../src/recovery/unlock-or-mend.ts';
import { VaultError, type VaultRecord } from '../../src/vault/format.ts';
import { newSet, readCode, withSet, type Unlocked } from '../../src/vault/secrets.ts';
import { withKeys } from '../../src/vault/secrets/boxes.ts';

const read = (name: string) => readFileSync(new URL(`../vectors/${name}.json`, import.meta.url), 'utf8');

export const expected = JSON.parse(read('expected'));
export const V1_TEXT = read('recovery-v1');
export const V2_TEXT = read('recovery-v2');
export const CODES: string[] = expected.codes.map(({ code }) => code);
export const SEEDS = [expected.ownerSeed, expected.signingSeed];
export const SHARES_TEXT = read('recovery-v2-shares');
export const expectedShares = JSON.parse(read('expected-shares'));
/** A 3-of-5 set. */
export const SHARES: string[] = expectedShares.shares.map(({ share }) => share);
export const SEED = 20_261_220;

export const vectorRecord = (): VaultRecord => JSON.parse(V2_TEXT);
export const openWith = async (record: VaultRecord, code = CODES[0]) => unlockOrMend(record, await readCode(code));

/** A new set for a vault: its slot and shares, the vault with it, and the text of each kit's file. */
export async function withTeam(
  record = vectorRecord(),
  { holders = ['Ann', 'Bo', 'Cy'], threshold = 2, code = CODES[0] } = {},
) {
  const set = await newSet(await openWith(record, code), { holders, threshold });
  const kits = kitsOf(record, set, 'https://accounts.example/dashboard/restore');
  return {
    ...set,
    shares: set.shares.reveal(),
    kits,
    record: withSet(record, [set.slot]),
    files: kits.map((kit) => kitFile(kit).text),
  };
}

export const seedsIn = (unlocked: Unlocked) =>
  withKeys(unlocked, async ({ ownerSeed, signingSeed }) =>
    [ownerSeed, signingSeed].map((seed) => Buffer.from(seed).toString('hex')),
  );

/** "ok", or the kind of VaultError. Any other error is a fault, and is thrown. */
export function outcomeOf(work: Promise<unknown>) {
  return work.then(
    () => 'ok',
    (error) => {
      if (error instanceof VaultError) return error.kind;
      throw error;
    },
  );
}
