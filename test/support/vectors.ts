import { readFileSync } from 'node:fs';
import { readCode } from '../../src/vault/codes.ts';
import { VaultError } from '../../src/vault/errors.ts';
import { withKeys } from '../../src/vault/internal/boxes.ts';
import type { VaultRecord } from '../../src/vault/record.ts';
import { type Unlocked } from '../../src/vault/secret.ts';
import { unlock } from '../../src/vault/unlock.ts';

const read = (name: string) => readFileSync(new URL(`../vectors/${name}.json`, import.meta.url), 'utf8');

export const expected = JSON.parse(read('expected'));
export const V1_TEXT = read('recovery-v1');
export const V2_TEXT = read('recovery-v2');
export const CODES: string[] = expected.codes.map(({ code }) => code);
export const SEEDS = [expected.ownerSeed, expected.signingSeed];
export const SEED = 20_261_220;

export const vectorRecord = (): VaultRecord => JSON.parse(V2_TEXT);
export const openWith = async (record: VaultRecord, code = CODES[0]) => unlock(record, await readCode(code));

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
