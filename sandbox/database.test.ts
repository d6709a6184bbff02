import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import factsOfF61bf8b from '../test/released/sandbox-f61bf8b/facts.json';
import facts from '../test/released/sandbox/facts.json';
import { Admin, scratchFolder, startTestSandbox } from '../test/support/sandbox.ts';
import { Database } from './database.ts';

test('data from a newer sandbox is refused, and says what to do', () => {
  const folder = scratchFolder();
  const db = new Database(folder);
  db.run('PRAGMA user_version = 999');
  db.close();
  expect(() => new Database(folder)).toThrow('newer sandbox');
});

test('data that 860135a wrote opens whole: its password, contract, witness and agent', async () => {
  vi.setSystemTime(facts.at);
  onTestFinished(() => void vi.useRealTimers());
  const dataFolder = scratchFolder();
  writeFileSync(
    join(dataFolder, 'sandbox.sqlite'),
    gunzipSync(readFileSync('test/released/sandbox/sandbox.sqlite.gz')),
  );
  const sandbox = await startTestSandbox({ dataFolder, origin: facts.origin, blockMs: 1000 });
  onTestFinished(sandbox.close);
  const { address } = facts.account.contract;
  const admin = Object.assign(new Admin(`http://localhost:${sandbox.port}`), {
    email: facts.email,
    owner: facts.owner,
    address,
  });

  // It was hashed with combining accents, as typed.
  expect((await admin.login(facts.password)).status).toBe(200);
  expect((await admin.login(facts.password.normalize('NFC'))).status).toBe(200);
  expect(await admin.account()).toEqual(facts.account);
  expect(await admin.sessions()).toEqual(facts.sessions);
  expect((await admin.json('GET', `/v1/contracts/${address}/witnesses/${facts.witness.id}`)).body).toEqual(
    facts.witness,
  );

  const { id } = sandbox.db.get(z.object({ id: z.string() }), "SELECT id FROM oauth WHERE model = 'Client'")!;
  const refresh = { grant_type: 'refresh_token', client_id: id, refresh_token: facts.tokens.refresh_token };
  expect((await admin.fetch('/token', { method: 'POST', body: new URLSearchParams(refresh) })).status).toBe(200);

  await admin.json('DELETE', `/v1/oauth/sessions/${facts.sessions[0].id}`);
  expect(await admin.activeKeys()).toEqual([facts.witness.signerPublicKey]);
  vi.setSystemTime(facts.at + 1000);
  expect(await admin.activeKeys()).toEqual([]);
});

test('data that f61bf8b wrote opens whole, and its waiting operation takes effect on time', async () => {
  const { at, origin, email, account, sessions, witness } = factsOfF61bf8b;
  const dataFolder = scratchFolder();
  const packed = readFileSync('test/released/sandbox-f61bf8b/sandbox.sqlite.gz');
  writeFileSync(join(dataFolder, 'sandbox.sqlite'), gunzipSync(packed));
  let time = at;
  const sandbox = await startTestSandbox({ dataFolder, origin, now: () => time });
  onTestFinished(sandbox.close);
  const admin = Object.assign(new Admin(`http://localhost:${sandbox.port}`), { email });

  expect((await admin.login()).status).toBe(200);
  expect([await admin.account(), await admin.sessions()]).toEqual([account, sessions]);
  const witnessPath = `/v1/contracts/${account.contract.address}/witnesses/${witness.id}`;
  expect((await admin.json('GET', witnessPath)).body).toEqual(witness);

  time += 60_000;
  expect(await admin.activeKeys()).toEqual([witness.signerPublicKey]);
});
