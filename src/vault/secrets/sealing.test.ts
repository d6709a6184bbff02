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
  withTeam,
} from '../../../test/support/vectors.ts';
import { approvedWithInWords } from '../format/approved-with.ts';
import { recoveryFileText, sameVault, vaultRecord } from '../format/record.ts';
import { setsIn } from '../format/slots.ts';
import { unlock, withKeys } from './boxes.ts';
import { readCode } from './codes.ts';
import { newSigningKey, newVault, sealDraft } from './new-keys.ts';
import { takeSecret } from './secret.ts';
import { exportVersion1 } from './version-1.ts';

const seed = fc.uint8Array({ minLength: 32, maxLength: 32 });

test.each(CODES)('%s opens the version 2 vector', async (code) => {
  expect(await seedsIn(await openWith(vectorRecord(), code))).toEqual(SEEDS);
});

const passkeyAnswer = () =>
  takeSecret({ kind: 'passkey', credential: {} as never }, Uint8Array.from(Buffer.from(expected.prfOutput, 'hex')));

test('the PRF output opens the version 2 vector', async () => {
  expect(await seedsIn(await unlock(vectorRecord(), await passkeyAnswer()))).toEqual(SEEDS);
});

test('an unlock says which code or passkey it was', async () => {
  const record = vectorRecord();
  record.slots[3].label = 'MacBook';
  const unlocks = [await openWith(record, CODES[1]), await unlock(record, await passkeyAnswer())];
  expect(unlocks.map(({ approvedWith }) => approvedWithInWords(approvedWith))).toEqual([
    'Vault code 2',
    'Passkey “MacBook”',
  ]);
});

test('exporting the version 2 vector gives the version 1 vector', async () => {
  const exported = JSON.parse(await (await exportVersion1(await openWith(vectorRecord()))).text());
  expect(exported).toEqual({ ...JSON.parse(V1_TEXT), created: expect.any(String) });
});

test('a new vault has exactly the members of the format, and no salt or iv twice', async () => {
  const { record, codes } = await newVault();
  expect(Object.keys(record)).toEqual(Object.keys(vectorRecord()));
  expect(record.slots.map(Object.keys)).toEqual(vectorRecord().slots.slice(0, 3).map(Object.keys));
  expect(new Set([...codes.reveal(), record.keys.iv, ...record.slots.flatMap(({ salt, iv }) => [salt, iv])]).size).toBe(
    10,
  );
  expect(record.ownerPublicKey).not.toBe(record.signingPublicKey);
});

test('new codes are in no JSON or copy of the draft that carries them', async () => {
  const draft = await newVault();
  expect(draft.codes.reveal()).toHaveLength(3);
  expect(JSON.stringify([draft, structuredClone(draft)])).not.toContain('WV-');
});

test('whatever is sealed opens with each of its codes', async () => {
  await fc.assert(
    fc.asyncProperty(seed, seed, fc.nat(2), async (owner, signing, which) => {
      const { record, codes } = await sealDraft(owner.slice(), signing.slice(), null);
      const seeds = await seedsIn(await openWith(JSON.parse(JSON.stringify(record)), codes.reveal()[which]));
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

test('a secret shows nothing of itself, and its deadline cannot be put off', async () => {
  const { record, secret } = await openWith(vectorRecord());
  expect(Reflect.ownKeys(secret)).toEqual(['kind', 'until']);
  vi.spyOn(Date, 'now').mockReturnValue(secret.until + 1);
  expect(await outcomeOf(unlock(record, secret))).toBe('unlock-expired');
  expect(await outcomeOf(unlock(record, { ...secret, until: Infinity }))).toBe('refused');
  expect(() => Object.assign(secret, { until: Infinity })).toThrow(TypeError);
});

test('a new signing key keeps the owner key and every way in', async () => {
  const record = { ...vectorRecord(), ...(await newSigningKey(await openWith(vectorRecord()))) };
  const [owner, signing] = await seedsIn(await openWith(record, CODES[2]));
  expect(owner).toBe(expected.ownerSeed);
  expect(signing).not.toBe(expected.signingSeed);
});

test.each(
  Object.entries({
    'a misspelt "kind"': ({ kind, ...rest }) => ({ kinx: kind, ...rest }),
    'a kind that is no text': (slot) => ({ ...slot, kind: 7 }),
    'nothing left of it': () => null,
  }),
)('a slot with %s is passed over, and the others open', async (_name, damage) => {
  const { slots, ...rest } = vectorRecord();
  const record = vaultRecord.parse({ ...rest, slots: slots.with(2, damage(slots[2])) });
  expect(await seedsIn(await openWith(record, CODES[0]))).toEqual(SEEDS);
  await expect(openWith(record, CODES[2])).rejects.toThrow('Try another code');
  // Earlier releases take a stored slot without a kind for a damaged vault.
  expect(record.slots.map(({ kind }) => kind)).toEqual(['code', 'code', '', 'passkey']);
  expect(vaultRecord.safeParse({ ...rest, slots: [damage(slots[2])] }).success).toBe(false);
});

test('no member of a record, whatever it holds, gives anything but one of our own errors', async () => {
  const hostile = [{ toString: 1 }, { length: { toString: 1 } }, [{ toString: 1 }], { toJSON: 1 }, null, 7, []];
  const sound = (await withTeam()).record;
  const pathsIn = (value): string[][] =>
    value && typeof value === 'object'
      ? Object.entries(value).flatMap(([name, member]) => [[name], ...pathsIn(member).map((path) => [name, ...path])])
      : [];
  let readable = 0;
  for (const path of pathsIn(sound)) {
    for (const value of hostile) {
      const json = structuredClone(sound);
      path.slice(0, -1).reduce((parent, name) => parent[name], json)[path.at(-1)!] = value;
      const record = vaultRecord.safeParse(json).data;
      if (!record) continue;
      readable++;
      expect(() => [setsIn(record), sameVault(record, record), recoveryFileText(record)]).not.toThrow();
      expect(['ok', 'damaged', 'wrong-code']).toContain(await outcomeOf(unlock(record, await readCode(CODES[0]))));
    }
  }
  expect(readable).toBeGreaterThan(300);
});
