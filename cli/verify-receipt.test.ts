import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { newKeyPair, signText } from '../sandbox/chain/ed25519.ts';
import type { Sandbox } from '../sandbox/server.ts';
import { holdReleasedWitness, RELEASED } from '../test/support/released-receipt.ts';
import { randomHash, scratchFolder, startTestSandbox } from '../test/support/sandbox.ts';
import { verifyReceiptCommand } from './verify-receipt.ts';

const { receipt, receiptPath, filePath } = RELEASED;
const folder = scratchFolder();
let sandbox: Sandbox;
beforeAll(async () => holdReleasedWitness((sandbox = await startTestSandbox())));
afterAll(() => sandbox.close());

function saved(content: string | Buffer | object) {
  const path = join(folder, randomUUID());
  writeFileSync(path, typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return path;
}

async function serve(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as { port: number }).port}`;
}
const answering = (status: number, body: string) => serve((_request, response) => response.writeHead(status).end(body));

function signedByAStranger(id: string) {
  const { publicKey, privateKey } = newKeyPair();
  const payload = JSON.stringify({ contract: receipt.contract, intentId: id, dataHash: receipt.dataHash });
  return { id, payload, signerPublicKey: publicKey, signature: signText(privateKey, payload) };
}

test('a receipt of the first release passes, also re-saved as UTF-16, and another file does not', async () => {
  for (const path of [receiptPath, saved(Buffer.from(`\ufeff${JSON.stringify(receipt)}`, 'utf16le'))]) {
    const { problems, allWell } = await verifyReceiptCommand(path, filePath, sandbox.origin);
    expect(problems).toEqual([]);
    expect(allWell).toContain(`This file was witnessed on ${receipt.createdAt}, on contract ${receipt.contract}.`);
    expect(allWell).toContain('does not prove');
  }
  const { problems } = await verifyReceiptCommand(receiptPath, saved('Other minutes'), sandbox.origin);
  expect(problems).toEqual([expect.stringContaining('not the file that was witnessed')]);
});

test.each([
  ['another fingerprint', { dataHash: randomHash() }, /altered or forged.*does not name/],
  ['another contract', { contract: `0x${'1'.repeat(40)}` }, /altered or forged.*does not name/],
  ['another signature', { signature: randomHash() + randomHash() }, /altered or forged.*does not verify/],
  ['a key that is none', { signerPublicKey: 'zz' }, /altered or forged.*does not verify/],
  ['no payload', { payload: undefined }, /altered or forged.*missing/],
  ['an id that is a path', { id: '../../../account' }, /altered or forged.*malformed/],
  ['an earlier time', { createdAt: '2001-01-01T00:00:00Z' }, new RegExp(`altered.*this file on ${receipt.createdAt}`)],
  [
    'an earlier time and another status',
    { createdAt: '2001-01-01T00:00:00Z', status: 'Finalized' },
    /altered.*time is wrong/,
  ],
  ['a stranger’s key, for a real witness', signedByAStranger(receipt.id), /altered or forged.*differs/],
  ['a stranger’s key, for an invented one', signedByAStranger('invented'), /does not show the witness/],
])('a receipt with %s fails', async (_name, change, problem) => {
  const { problems } = await verifyReceiptCommand(saved({ ...receipt, ...change }), filePath, sandbox.origin);
  expect(problems).toEqual([expect.stringMatching(problem)]);
});

test.each([
  [{ status: 'signed' }, /not hold it as finalized/],
  [{ id: 'another' }, /another witness/],
  [{ createdAt: 'soon' }, /no time/],
])('the server must hold the same finalized witness, and not %o', async (change, problem) => {
  const server = await answering(200, JSON.stringify({ ...receipt, ...change }));
  expect((await verifyReceiptCommand(receiptPath, filePath, server)).problems).toEqual([
    expect.stringMatching(problem),
  ]);
});

test.each([
  [404, 'Not Found'],
  [404, '{"message":"Cannot GET /v1/contracts"}'],
  [200, '<html>Sign in to the network</html>'],
  [200, '{"ok":true}'],
  [204, ''],
  [401, '{"message":"Sign in"}'],
  [503, '{"message":"Down"}'],
])('HTTP %i with %j gives no verdict', async (status, body) => {
  await expect(verifyReceiptCommand(receiptPath, filePath, await answering(status, body))).rejects.toThrow(
    'could not be checked',
  );
});

test('it cannot run without a server, a receipt or a file', async () => {
  const hangsUp = await serve((request) => request.socket.destroy());
  await expect(verifyReceiptCommand(receiptPath, filePath, hangsUp)).rejects.toThrow('could not be reached');
  await expect(verifyReceiptCommand(receiptPath, filePath, 'witnium')).rejects.toThrow('not an http or https URL');
  await expect(verifyReceiptCommand(filePath, receiptPath, sandbox.origin)).rejects.toThrow('not a witness receipt');
  await expect(verifyReceiptCommand(saved({ ...receipt, version: 2 }), filePath, sandbox.origin)).rejects.toThrow(
    'newer',
  );
  await expect(verifyReceiptCommand(receiptPath, folder, sandbox.origin)).rejects.toThrow('could not be read');
});

test('it contacts only the server that it was given', async () => {
  let contacted = 0;
  const elsewhere = await serve((_request, response) => response.end(JSON.stringify(receipt), () => contacted++));
  const naming = saved({ ...receipt, server: elsewhere, origin: elsewhere, link: elsewhere });
  expect((await verifyReceiptCommand(naming, filePath, sandbox.origin)).problems).toEqual([]);

  const redirecting = (to: string) =>
    serve(({ url }, response) =>
      url === '/moved' ? response.end(JSON.stringify(receipt)) : response.writeHead(302, { Location: to }).end(),
    );
  await expect(verifyReceiptCommand(receiptPath, filePath, await redirecting(elsewhere))).rejects.toThrow(
    'another server',
  );
  await expect(verifyReceiptCommand(receiptPath, filePath, await redirecting('/again'))).rejects.toThrow('too often');
  expect((await verifyReceiptCommand(receiptPath, filePath, await redirecting('/moved'))).problems).toEqual([]);
  expect(contacted).toBe(0);
});
