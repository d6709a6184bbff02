import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { openDB } from 'idb';
import { expect, test } from 'vitest';
import { verifyLog } from '../../cli/verify-log.ts';
import { newKeyPair, signText } from '../../sandbox/chain/ed25519.ts';
import { openWith, outcomeOf, SEED } from '../../test/support/vectors.ts';
import { loadMemory } from '../contract/agent-memory.ts';
import { classifyKeys } from '../contract/key-roles.ts';
import { importHistory } from './import-history.ts';
import { APPROVAL, changeNotes, readSigningLog, readVault } from '../vault/storage.ts';
import { exportHistory } from './history-file.ts';
import { nameKey, readKeyNames } from './key-names.ts';

const released = (name: string) =>
  readFileSync(new URL(`../../test/released/${name}-860135a.json`, import.meta.url), 'utf8');
const NOTHING = { signatures: 0, duplicates: 0, agentKeys: 0, keyNames: 0, files: 0, events: 0 };

test('a database that 860135a wrote opens whole, takes the new data, and stays at the version that 860135a can open', async () => {
  const { name, version, stores, testVaultCode } = JSON.parse(released('indexeddb'));
  const old = await openDB(name, version, {
    upgrade(database) {
      for (const [storeName, { autoIncrement, indexes, rows }] of Object.entries(stores) as never) {
        const store = database.createObjectStore(storeName, { autoIncrement });
        for (const [index, keyPath] of indexes) store.createIndex(index, keyPath);
        for (const [key, value] of rows) void store.put(value, key);
      }
    },
  });
  old.close();

  const [[owner, record]] = stores.vaults.rows;
  await changeNotes(owner, { sent: { address: record.account.contractAddress, nonce: 3, at: 0 } });
  await nameKey(owner, record.signingPublicKey, 'Laptop');
  const vault = (await readVault(owner))!;
  expect(vault).toMatchObject({ record, notes: stores.notes.rows[0][1], backup: 'proved' });
  await openWith(vault.record, testVaultCode);
  expect(await readSigningLog(owner)).toEqual(stores.signatures.rows.map(([, entry]) => entry));
  const { agents, added, names } = await loadMemory(owner);
  expect([[...agents.values()], added.size, Object.values(names)]).toEqual([
    [{ name: 'Ledger helper', revokeNonce: 2 }],
    2,
    ['Laptop'],
  ]);
  expect(JSON.parse(await exportHistory(owner))).toMatchObject(JSON.parse(released('signing-log')));
  expect(await importHistory(owner, new Blob([released('signing-log')]))).toEqual({ ...NOTHING, duplicates: 3 });

  const reopened = await openDB(name, version);
  await reopened.clear('signatures');
  await reopened.clear('agentKeys');
  reopened.close();
  expect(await importHistory(owner, new Blob([released('signing-log')]))).toEqual({
    ...NOTHING,
    signatures: 3,
    agentKeys: 1,
  });
});

function organisation() {
  const { publicKey: ownerPublicKey, privateKey } = newKeyPair();
  function entry(op: number, nonce: number, key: string, purpose = APPROVAL) {
    const message = JSON.stringify({ op, contract: `0x${'ab'.repeat(20)}`, nonce, [op === 1 ? 'newKey' : 'key']: key });
    return {
      time: '2026-01-01T00:00:00Z',
      purpose,
      agent: 'Helper',
      ownerPublicKey,
      message,
      signature: signText(privateKey, message),
    };
  }
  const file = (members: object) =>
    new Blob([JSON.stringify({ type: 'witnium-signing-log', version: 1, ownerPublicKey, entries: [], ...members })]);
  return { owner: ownerPublicKey, entry, file };
}

test('only the owner key’s own add and revoke pair makes an imported key eligible for bulk revocation', async () => {
  const { owner, entry, file } = organisation();
  const [paired, claimed, named, relabelled, apart] = Array.from({ length: 5 }, () => newKeyPair().publicKey);
  const entries = [
    entry(1, 1, paired),
    entry(2, 2, paired),
    entry(1, 2, relabelled),
    entry(1, 3, apart),
    { ...entry(2, 9, apart), imported: false },
  ];
  const claims = { agentKeys: { [claimed]: 'Helper', [relabelled]: 'Helper' }, keyNames: { [named]: 'Left behind' } };
  const roles = async () =>
    classifyKeys(
      [paired, claimed, named, relabelled, apart].map((publicKey) => ({ publicKey })),
      [],
      await loadMemory(owner),
      null,
    ).map(({ role }) => role);

  await importHistory(owner, file({ entries, ...claims }));
  expect(await roles()).toEqual(['left-behind', 'known', 'known', 'known', 'known']);
  // Nor does a claim gain anything by being exported and imported again.
  expect(await importHistory(owner, new Blob([await exportHistory(owner)]))).toEqual({ ...NOTHING, duplicates: 5 });
  expect(await roles()).toEqual(['left-behind', 'known', 'known', 'known', 'known']);
});

test('a colleague’s key whose revoke never arrived is not imported as an agent’s, and a live agent keeps its own name', async () => {
  const { owner, entry, file } = organisation();
  const [colleague, live] = [newKeyPair().publicKey, newKeyPair().publicKey];
  const entries = [entry(1, 1, colleague, 'Add a pasted key'), entry(2, 2, colleague, 'Revoke a key')];
  await importHistory(owner, file({ entries, agentKeys: { [live]: 'Helper' } }));
  const sessions = [{ id: '1', signingKey: live, clientName: 'Helper', redirectUri: '', createdAt: '' }];
  expect(
    classifyKeys([{ publicKey: colleague }, { publicKey: live }], sessions, await loadMemory(owner), null),
  ).toEqual([
    { publicKey: colleague, role: 'known', isInLog: true },
    { publicKey: live, role: 'agent', agent: 'Helper', isInLog: false },
  ]);
});

test('it merges without duplicates, and a name that is here stays', async () => {
  const { owner, entry, file } = organisation();
  const [one, two] = [newKeyPair().publicKey, newKeyPair().publicKey];
  await nameKey(owner, one, 'Mine');
  const files = [{ dataHash: 'cd'.repeat(32), name: 'a.pdf', size: 1 }];
  const history = file({
    entries: [entry(1, 1, one), entry(1, 1, one)],
    keyNames: { [one]: 'Theirs', [two]: 'New' },
    files,
  });
  expect(await importHistory(owner, history)).toEqual({
    ...NOTHING,
    signatures: 1,
    duplicates: 1,
    keyNames: 1,
    files: 1,
    events: 0,
  });
  expect(await importHistory(owner, history)).toEqual({ ...NOTHING, duplicates: 2 });
  expect(await readKeyNames(owner)).toEqual({ [one]: 'Mine', [two]: 'New' });
  expect(JSON.parse(await exportHistory(owner)).files).toEqual(files);
});

test('a file that is wrong in any way is refused whole, with the cause', async () => {
  const [{ owner, entry, file }, other] = [organisation(), organisation()];
  const key = newKeyPair().publicKey;
  const keyNames = { [key]: 'Name' };
  for (const [blob, cause] of [
    [
      file({ keyNames, entries: [entry(1, 1, key), { ...entry(2, 2, key), message: entry(2, 3, key).message }] }),
      'Entry 2',
    ],
    [file({ keyNames, entries: [other.entry(1, 1, key)] }), 'Entry 1'],
    [other.file({ keyNames }), 'another organisation'],
    [file({ files: [{ otherNames: Array(500_000).fill(0) }] }), 'damaged at “files.0.otherNames”'],
    [file({ version: '1' }), 'damaged at “version”'],
    [new Blob(['```json\n', file({}), '\n```']), 'not valid JSON'],
    [file({ version: 2 }), 'newer version'],
    [file({ entries: [{}] }), 'damaged at “entries.0.time”'],
    [file({ entries: Array(500_000).fill({}) }), 'damaged at “entries.0.time”'],
    [file({ keyNames: { [key]: { toString: 1 } } }), `damaged at “keyNames.${key}”`],
    [file({ files: Array(1_100_000).fill([]) }), 'more than any exported history'],
    [file({ keyNames }).slice(0, -9), 'damaged or incomplete'],
    [new Blob([Buffer.alloc(60e6, '\x9f\xe3a', 'latin1')]), 'not an exported history'],
    [new Blob([new Uint8Array(2 ** 26 + 1)]), 'at most 64 MiB'],
    [new Blob(['time,purpose']), 'not an exported history'],
  ] as const) {
    await expect(importHistory(owner, blob)).rejects.toThrow(cause);
  }
  expect([await readSigningLog(owner), await readKeyNames(owner)]).toEqual([[], {}]);
});

test('an export is ASCII, and its names come back exactly', async () => {
  const { owner } = organisation();
  const key = newKeyPair().publicKey;
  await nameKey(owner, key, 'Zoë’s 表');
  const exported = await exportHistory(owner);
  expect(exported).toMatch(/^[\n -~]+$/);
  await nameKey(owner, key, '');
  await importHistory(owner, new Blob([exported]));
  expect(await readKeyNames(owner)).toEqual({ [key]: 'Zoë’s 表' });
});

test('checking the signatures shows progress, and Cancel imports nothing', async () => {
  const { owner, entry, file } = organisation();
  const key = newKeyPair().publicKey;
  const history = file({ entries: Array.from({ length: 150 }, (_, nonce) => entry(1, nonce, key)) });
  const cancel = new AbortController();
  const shown: string[] = [];
  const step = (label: string, total?: number) => (done: number) => {
    shown.push(`${label}: ${done} of ${total}`);
    if (done > 0) cancel.abort();
  };
  await expect(importHistory(owner, history, { signal: cancel.signal, step })).rejects.toThrow('cancelled');
  expect(shown).toEqual(['Checking each signature: 0 of 150', 'Checking each signature: 100 of 150']);
  expect(await readSigningLog(owner)).toEqual([]);
});

test('any bytes, and any value in place of a member, are imported or get one of our own errors', async () => {
  const { owner, entry, file } = organisation();
  const key = newKeyPair().publicKey;
  const files = [{ dataHash: key, name: 'a', size: 1 }];
  const text = await file({ entries: [entry(1, 1, key)], keyNames: { [key]: 'A' }, agentKeys: {}, files }).text();
  const members = [...text.matchAll(/"(\w+)":/g)].map(([, name]) => name);
  const changed = fc
    .tuple(fc.constantFrom(...members), fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constant({ toString: 1 })))
    .map(([member, value]) => JSON.stringify(JSON.parse(text, (name, old) => (name === member ? value : old))));
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(fc.oneof(changed, fc.uint8Array()), async (content) => {
      outcomes.add(await outcomeOf(importHistory(owner, new Blob([content]))));
    }),
    { seed: SEED, numRuns: 200 },
  );
  expect(outcomes).toEqual(new Set(['ok', 'refused']));
});

test('what approved a signature travels with it, and one that cannot be read costs no entry', async () => {
  const { owner, entry, file } = organisation();
  const approvedWith = { kind: 'passkey', label: 'MacBook' };
  const entries = [
    { ...entry(1, 1, 'aa'.repeat(32)), approvedWith },
    { ...entry(2, 2, 'aa'.repeat(32)), approvedWith: { kind: 'of a later release' } },
  ];
  await importHistory(owner, file({ entries }));
  const exported = JSON.parse(await exportHistory(owner));
  expect(exported.entries.map((each) => each.approvedWith)).toEqual([approvedWith, undefined]);
  expect(verifyLog(exported, owner)).toEqual([]);
});

test('events travel in the history, once each, and one of an unknown kind costs nothing else', async () => {
  const { owner, file } = organisation();
  const event = { time: '2026-11-01T12:00:00.000Z', kind: 'passkey-added', name: 'MacBook' };
  const history = file({ entries: [], events: [event, { ...event, kind: 'of-a-later-release' }] });
  expect(await importHistory(owner, history)).toEqual({ ...NOTHING, events: 1 });
  expect(await importHistory(owner, history)).toEqual(NOTHING);
  expect(JSON.parse(await exportHistory(owner)).events).toEqual([event]);
});
