import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import released from '../../test/released/digests.json';
import { openWith, outcomeOf, SHARES_TEXT, vectorRecord, withTeam } from '../../test/support/vectors.ts';
import { readRecordSource } from '../recovery/read-record-source.ts';
import { ShareCollector } from '../recovery/kits/share-collector.ts';
import { recordDigest, type VaultRecord } from '../vault/format/record.ts';
import { newCodeSet, newSigningKey, replaceCodes } from '../vault/secrets.ts';
import { changeRecord, findEntry, proveBackup, readVault, storeRestored, writeEntry } from '../vault/storage.ts';
import { lastRehearsal, removeSet, storeSet } from './stored-set.ts';

const vault = vectorRecord();
const owner = vault.ownerPublicKey;
const [slot] = JSON.parse(SHARES_TEXT).slots;
const RECORDS: Record<keyof typeof released.digests, VaultRecord> = {
  'codes and a passkey': vault,
  'a shares slot alone': JSON.parse(SHARES_TEXT),
  'codes, a passkey and a shares slot': { ...vault, slots: [...vault.slots, slot] },
  'a damaged shares slot first': { ...vault, slots: [{ ...slot, iv: 'x' }, ...vault.slots] },
  'two shares slots and an unknown kind': {
    ...vault,
    slots: [...vault.slots, slot, { ...slot, setId: '0001' }, { kind: 'hardware' }],
  },
};

const stored = async () => (await readVault(owner))!;
const prove = (record: VaultRecord) => proveBackup(owner, record);

async function byKits({ files }: { files: string[] }) {
  const collector = new ShareCollector();
  await collector.addSources(
    files.slice(0, 2).map((text) => new Blob([text])),
    readRecordSource,
  );
  return (await collector.open())!;
}

async function setUp() {
  const { record } = await stored();
  const team = await withTeam(record);
  await storeSet(record, team.slot, (await byKits(team)).secret);
  return team;
}

async function rotate() {
  const { record } = await stored();
  const sealed = await newSigningKey(await openWith(record));
  await changeRecord(record, (old) => ({ ...old, ...sealed }));
  return sealed.signingPublicKey;
}

/** As the first release left a vault whose file it had checked. */
function storeAsReleased(name: keyof typeof RECORDS) {
  return writeEntry(owner, () => ({
    record: RECORDS[name],
    notes: { proof: { digest: released.digests[name], at: 'then' } },
  }));
}

beforeEach(() => storeAsReleased('codes and a passkey'));

test.each(Object.entries(RECORDS))('the digest of %s is the released one', async (name, record) => {
  expect(await recordDigest(record)).toBe(released.digests[name]);
});

test('a released proof of a record with shares holds, until the set is replaced', async () => {
  await storeAsReleased('codes, a passkey and a shares slot');
  const before = (await stored()).record;
  await changeRecord(before, (old) => ({ ...old, account: null }));
  expect((await stored()).backup).toBe('proved');

  await setUp();
  const after = await stored();
  expect(await recordDigest(after.record)).toBe(await recordDigest(before));
  expect([after.backup, after.notes.proof!.at]).toEqual(['out-of-date', 'then']);
  expect(await outcomeOf(prove(before))).toBe('refused');
  await prove(after.record);
  expect((await stored()).backup).toBe('proved');
});

test('removing a set and making another, or restoring another from text, leaves the file out of date', async () => {
  await storeAsReleased('codes, a passkey and a shares slot');
  await removeSet((await stored()).record);
  expect((await stored()).record.slots).toEqual(vault.slots);
  const { record } = await setUp();
  expect((await stored()).backup).toBe('out-of-date');

  for (const [fromSavedFile, state] of [
    [false, 'out-of-date'],
    [true, 'proved'],
  ] as const) {
    await storeAsReleased('codes, a passkey and a shares slot');
    await storeRestored(record, await findEntry(owner), fromSavedFile);
    expect((await stored()).backup).toBe(state);
  }
});

test('a kit never proves a backup', async () => {
  const { record } = await byKits(await setUp());
  await expect(prove(record)).rejects.toThrow('kit');
  await storeRestored(record, await findEntry(owner), true);
  expect((await stored()).backup).not.toBe('proved');
});

test('a set is stored only by its own secret, survives a rotation meanwhile, and overwrites no other tab’s', async () => {
  const [team, other] = [await withTeam(), await withTeam()];
  expect(await outcomeOf(storeSet(vault, team.slot, (await byKits(other)).secret))).toBe('wrong-code');
  expect(lastRehearsal(await stored())).toBeUndefined();
  const signingPublicKey = await rotate();
  await storeSet(vault, team.slot, (await byKits(team)).secret);
  expect((await stored()).record).toMatchObject({ signingPublicKey, slots: [...vault.slots, team.slot] });
  expect(lastRehearsal(await stored())).toMatch(/^\d{4}-/);
  expect(await outcomeOf(storeSet(vault, other.slot, (await byKits(other)).secret))).toBe('changed-elsewhere');
});

test('replacing the vault codes leaves the set alone', async () => {
  const team = await setUp();
  const { slots } = await newCodeSet(await openWith(vault));
  await changeRecord(vault, (old) => replaceCodes(old, slots));
  expect((await stored()).record.slots).toContainEqual(team.slot);
  expect(lastRehearsal(await stored())).toBeDefined();
});
