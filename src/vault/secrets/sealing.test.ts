import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import {
  CODES,
  expected,
  openWith,
  outcomeOf,
  SEED,
  SEEDS,
  seedsIn,
  V1_TEXT,
  vectorRecord,
} from '../../../test/support/vectors.ts';
import { importMaterial, withKeys } from './boxes.ts';
import { sealDraft } from './draft.ts';
import { newSigningKey, newVault } from './new-keys.ts';
import { unlock } from './unlock.ts';
import { exportVersion1 } from './version-1.ts';

const seed = fc.uint8Array({ minLength: 32, maxLength: 32 });

test.each(CODES)('%s opens the version 2 vector', async (code) => {
  expect(await seedsIn(await openWith(vectorRecord(), code))).toEqual(SEEDS);
});

test('the PRF output opens the version 2 vector', async () => {
  const material = await importMaterial(Uint8Array.from(Buffer.from(expected.prfOutput, 'hex')));
  expect(await seedsIn(await unlock(vectorRecord(), { kind: 'passkey', material, credential: {} as never }))).toEqual(
    SEEDS,
  );
});

test('exporting the version 2 vector gives the version 1 vector', async () => {
  const exported = JSON.parse(await (await exportVersion1(await openWith(vectorRecord()))).text());
  expect(exported).toEqual({ ...JSON.parse(V1_TEXT), created: expect.any(String) });
});

test('a new vault has exactly the members of the format, and no salt or iv twice', async () => {
  const { record, codes } = await newVault();
  expect(Object.keys(record)).toEqual(Object.keys(vectorRecord()));
  expect(record.slots.map(Object.keys)).toEqual(vectorRecord().slots.slice(0, 3).map(Object.keys));
  expect(new Set([...codes, record.keys.iv, ...record.slots.flatMap(({ salt, iv }) => [salt, iv])]).size).toBe(10);
  expect(record.ownerPublicKey).not.toBe(record.signingPublicKey);
});

test('whatever is sealed opens with each of its codes', async () => {
  await fc.assert(
    fc.asyncProperty(seed, seed, fc.nat(2), async (owner, signing, which) => {
      const { record, codes } = await sealDraft(owner.slice(), signing.slice(), null);
      const seeds = await seedsIn(await openWith(JSON.parse(JSON.stringify(record)), codes[which]));
      expect(seeds).toEqual([owner, signing].map((bytes) => Buffer.from(bytes).toString('hex')));
    }),
    { seed: SEED, numRuns: 40 },
  );
});

test('any changed byte of a box or a public key fails, and never gives other keys', async () => {
  const places = [
    ...['ownerPublicKey', 'signingPublicKey'].map((member) => ({ of: (record) => record, member, encoding: 'hex' })),
    ...['iv', 'ciphertext'].map((member) => ({ of: (record) => record.keys, member, encoding: 'base64url' })),
    ...['salt', 'iv', 'ciphertext'].map((member) => ({
      of: (record) => record.slots[0],
      member,
      encoding: 'base64url',
    })),
  ] as { of: (record) => Record<string, string>; member: string; encoding: BufferEncoding }[];
  const masks = fc.sample(fc.integer({ min: 1, max: 255 }), { seed: SEED, numRuns: 80 });
  const outcomes = new Set();
  for (const { of, member, encoding } of places) {
    for (const at of Buffer.from(of(vectorRecord())[member], encoding).keys()) {
      const record = vectorRecord();
      const bytes = Buffer.from(of(record)[member], encoding);
      bytes[at] ^= masks[at];
      of(record)[member] = bytes.toString(encoding);
      outcomes.add(await outcomeOf(openWith(record)));
    }
  }
  expect(outcomes).toEqual(new Set(['wrong-code', 'damaged']));
});

test('one ruined slot does not take the others with it', async () => {
  const record = vectorRecord();
  record.slots[0].salt = 'not base64!';
  expect(await outcomeOf(openWith(record, CODES[0]))).toBe('damaged');
  expect(await seedsIn(await openWith(record, CODES[1]))).toEqual(SEEDS);
});

test('key bytes are zeroed after use, after a failure too', async () => {
  let lent: Uint8Array[] = [];
  const use = withKeys(await openWith(vectorRecord()), async (keys) => {
    lent = Object.values(keys);
    throw new Error('interrupted');
  });
  await expect(use).rejects.toThrow('interrupted');
  expect(lent).toEqual([new Uint8Array(32), new Uint8Array(32), new Uint8Array(32)]);
});

test('an unlock stops working after 15 minutes', async () => {
  const unlocked = await openWith(vectorRecord());
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 16 * 60_000);
  expect(await outcomeOf(seedsIn(unlocked))).toBe('unlock-expired');
});

test('a new signing key keeps the owner key and every way in', async () => {
  const record = { ...vectorRecord(), ...(await newSigningKey(await openWith(vectorRecord()))) };
  const [owner, signing] = await seedsIn(await openWith(record, CODES[2]));
  expect(owner).toBe(expected.ownerSeed);
  expect(signing).not.toBe(expected.signingSeed);
});
