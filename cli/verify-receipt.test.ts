import { once } from 'node:events';
import { truncateSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { newKeyPair, signText } from '../sandbox/chain/ed25519.ts';
import { startDeviatingServer, type DeviatingServer } from '../test/support/deviating-server.ts';
import { savedAs, signedWitness } from '../test/support/evidence.ts';
import { holdReleasedWitness, RELEASED } from '../test/support/released-receipt.ts';
import { randomHash } from '../test/support/sandbox.ts';
import { base64, BASE64, html, mail, QUOTED, quotedPrintable, textEdit, wordPad } from '../test/support/wrappings.ts';
import { runVerifyReceipt, type VerifyReceiptFlags } from './verify-receipt.ts';

const { receipt, receiptPath, filePath } = RELEASED;
let sandbox: DeviatingServer;
beforeAll(async () => holdReleasedWitness((sandbox = await startDeviatingServer())));
afterEach(() => sandbox.deviate());
afterAll(() => sandbox.close());

const receiptWith = (change: object) => savedAs('receipt.json', JSON.stringify({ ...receipt, ...change }));

/** The exit code, a space, and all that is printed. */
async function check(
  path = receiptPath,
  file: string | null = filePath,
  flags: VerifyReceiptFlags & { server?: string } = {},
) {
  const { lines, exitCode } = await runVerifyReceipt(path, file ?? undefined, flags.server ?? sandbox.origin, flags);
  return `${exitCode} ${lines.join('\n')}`;
}
const checkAt = (server: string, path = receiptPath) => check(path, filePath, { server });

async function serve(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as { port: number }).port}`;
}
const answering = (status: number, body: string) => serve((_request, response) => response.writeHead(status).end(body));
const holding = (change: object) => answering(200, JSON.stringify({ ...receipt, ...change }));

const signedByAStranger = (id: string) => signedWitness(receipt.dataHash, receipt.contract, id);

function signedOver(payload: string) {
  const { publicKey, privateKey } = newKeyPair();
  return { payload, signerPublicKey: publicKey, signature: signText(privateKey, payload) };
}

test('a receipt of the first release passes and names its file, and another file does not pass', async () => {
  const output = await check();
  expect(output).toContain(`0 This file was witnessed on ${receipt.createdAt}, on contract ${receipt.contract}.`);
  expect(output).toMatch(/Checked: minutes\.txt.*does not prove/s);
  expect(await check(receiptPath, savedAs('other.txt', 'Other minutes'))).toMatch(/^1 This is not the file/);
});

const pretty = JSON.stringify(receipt, null, 2);
test.each([
  ['saved again as UTF-16', Buffer.from(`\ufeff${pretty}`, 'utf16le')],
  ['in a Markdown fence', `\`\`\`json\n${pretty}\n\`\`\`\n`],
  ['with a trailing comma', pretty.replace(/\n}$/, ',\n}')],
  ['with words around it', `Dear Sam,\n\nhere it is:\n${pretty}\n\nRegards`],
  ['without its status', JSON.stringify({ ...receipt, status: undefined })],
  ['with its time in another zone', JSON.stringify({ ...receipt, createdAt: '2026-12-20 09:26:37+0530' })],
  ['quoted in a reply', pretty.replace(/^/gm, '> ')],
  ['with braces in the words around it', `Dear {name},\n${pretty}\n:-} {bye}`],
  ['in a quoted-printable mail', mail([QUOTED, pretty.replace(/.{75}/g, '$&=\r\n')])],
  ['in a mail with both text and HTML', mail(['', pretty], [QUOTED, quotedPrintable(html(pretty))])],
  ['as a mail’s attachment', mail(['', 'See {this}.'], [BASE64, base64(pretty)])],
  ['in HTML', html(pretty)],
  ['in RTF from TextEdit', textEdit(pretty)],
  ['in RTF from WordPad', wordPad(pretty)],
])('a receipt passes %s', async (_name, content) => {
  expect(await check(savedAs('receipt.txt', content))).toMatch(/^0 This file was witnessed/);
});

test('a receipt passes wherever a mail breaks its lines', async () => {
  for (let width = 20; width <= 240; width += 11) {
    const body = pretty.replace(new RegExp(`.{${width}}`, 'g'), '$&=\r\n');
    expect(await check(savedAs('receipt.eml', mail([QUOTED, body])))).toMatch(/^0 /);
  }
});

test.each([
  ['no payload', { payload: undefined }],
  ['an object as its version', { version: { toString: 1 } }],
  ['an id that is a path', { id: '../../../account' }],
])('a receipt whose JSON is whole, but which has %s, was altered', async (_name, change) => {
  const path = savedAs('receipt.json', JSON.stringify({ ...receipt, ...change }));
  expect(await check(path)).toMatch(/^1 .*altered or forged.*missing or malformed/);
});

test.each([
  ['a line of its signature lost in a mail', `Hello,\n${pretty.replace(receipt.signature.slice(40, 80), '\n')}`],
  ['a stray sign in its contract', `Hello,\n${pretty.replace(receipt.contract.slice(0, 20), '$&!\n')}`],
])('a receipt with %s is damaged, and not forged', async (_name, content) => {
  await expect(check(savedAs('receipt.txt', content))).rejects.toThrow('damaged receipt');
});

test('a mail hides neither a forgery, a second receipt nor a newer version', async () => {
  const changed = (change: object) => quotedPrintable(JSON.stringify({ ...receipt, ...change }, null, 2));
  const checkMail = (...bodies: string[]) => check(savedAs('receipt.eml', mail([QUOTED, bodies.join('\r\n')])));
  expect(await checkMail(changed(signedByAStranger(receipt.id)))).toMatch(/^1 .*altered or forged/);
  await expect(checkMail(changed({}), changed({ createdAt: '2001-01-01T00:00:00Z' }))).rejects.toThrow('more than one');
  await expect(checkMail(changed({ version: 2 }))).rejects.toThrow('newer');
});

test.each([
  ['another fingerprint', { dataHash: randomHash() }, /altered or forged.*does not name/],
  ['another contract', { contract: `0x${'1'.repeat(40)}` }, /altered or forged.*does not name/],
  ['another signature', { signature: randomHash() + randomHash() }, /altered or forged.*does not verify/],
  ['a key that is none', { signerPublicKey: 'zz' }, /altered or forged.*does not verify/],
  ['an earlier time', { createdAt: '2001-01-01T00:00:00Z' }, new RegExp(`altered.*this file on ${receipt.createdAt}`)],
  ['an earlier time and another status', { createdAt: '2001-01-01T00:00:00Z', status: 'Final' }, /time is wrong/],
  ['a stranger’s key, for a real witness', signedByAStranger(receipt.id), /altered or forged.*differs/],
  ['a stranger’s key, for an invented one', signedByAStranger('invented'), /does not show the witness/],
  [
    'a bad signature, for an invented one',
    { ...signedByAStranger('invented'), signature: receipt.signature },
    /Do not rely/,
  ],
])('a receipt with %s exits with 1', async (_name, change, words) => {
  const output = await check(receiptWith(change));
  expect(output).toMatch(/^1 /);
  expect(output).toMatch(words);
});

test.each([
  ['no signature', { signature: null }],
  ['a payload of another form', signedOver('witness this')],
  ['an unreadable time', { createdAt: 'long ago' }],
])('a forger gains no pass from a receipt with %s', async (_name, change) => {
  expect(await check(receiptWith(change))).toMatch(/^2 The witness could not be checked/);
});

test.each([
  [{ status: 'signed' }, /^1 Do not rely.*not finished recording it/],
  [{ status: 'failed' }, /^1 Do not rely.*failed/],
  [{ status: 'revoked' }, /^1 Do not rely.*has revoked it/],
  [{ status: 'revoked', signature: null }, /^1 Do not rely.*has revoked it/],
  [{ revokedAt: '2026-12-21T00:00:00Z' }, /^1 Do not rely.*has revoked it/],
  [{ revokedAt: 1797811200 }, /^1 Do not rely.*has revoked it/],
  [{ signature: randomHash() + randomHash() }, /^1 Do not rely.*does not verify/],
  [{ id: 'another' }, /^2 .*another witness/],
])('the server must hold the same finished witness, and not %o', async (change, words) => {
  expect(await checkAt(await holding(change))).toMatch(words);
});

test.each([
  ['statusSealed', /^0 This file was witnessed/],
  ['statusUnknown', /^2 The witness could not be checked.*“anchored”/],
  ['signatureNull', /^2 The witness could not be checked/],
  ['signatureInBase64', /could not be checked/],
  ['publicRouteLacksV5', /^1 Witnium does not show the witness/],
  ['publicRouteNeedsSignIn', /could not be checked/],
  ['publicTimeDiffers', /^1 This receipt gives another time/],
  ['timesAsSeconds', /could not be checked/],
  ['timesWithoutZone', /could not be checked/],
] as const)('a genuine receipt is not called forged on a server with %s', async (deviation, words) => {
  sandbox.deviate(deviation);
  const output = await check().catch((error: Error) => error.message);
  expect(output).toMatch(words);
  expect(output).not.toMatch(/forged|Do not rely/);
});

test.each([
  ['more members in its payload', signedOver(JSON.stringify({ ...JSON.parse(receipt.payload), expiresAt: 1 }))],
  ['an id that is not its intentId', { id: `w-${receipt.id}` }],
  ['a signature in base64', { signature: Buffer.from(receipt.signature, 'hex').toString('base64') }],
  ['a key with a prefix', { signerPublicKey: `ed25519:${receipt.signerPublicKey}` }],
  ['a fingerprint with a prefix', { dataHash: `sha256:${receipt.dataHash}` }],
  ['a time without a zone', { createdAt: '2026-12-20 03:56:37' }],
])('a receipt that quotes a witness with %s could not be checked', async (_name, change) => {
  for (const server of [await holding(change), await holding({})]) {
    const output = await checkAt(server, receiptWith(change)).catch((error: Error) => `2 ${error.message}`);
    expect(output).toMatch(/^2 .*could not be checked/);
  }
});

test.each([
  [404, 'Not Found'],
  [404, '{"message":"Cannot GET /v1/contracts"}'],
  [200, '<html>Sign in to the network</html>'],
  [200, '{"ok":true}'],
  [204, ''],
  [401, '{"message":"Sign in"}'],
  [429, '{"message":"Slow down"}'],
  [503, '{"message":"Down"}'],
])('HTTP %i with %j gives no verdict', async (status, body) => {
  await expect(checkAt(await answering(status, body))).rejects.toThrow('could not be checked');
});

test('--contract is part of the verdict', async () => {
  const expected = await check(receiptPath, filePath, { contract: ` ${receipt.contract.toUpperCase()}` });
  expect(expected).toMatch(/^0 .*on the expected contract/);
  expect(expected).not.toContain('ask the organisation');
  expect(await check(receiptPath, filePath, { contract: `0x${'1'.repeat(40)}` })).toMatch(
    /^1 .*not have the expected Witnium ID/,
  );
  for (const contract of ['0x12', '']) {
    await expect(check(receiptPath, filePath, { contract })).rejects.toThrow('40 characters');
  }
});

test('--fingerprint stands in for the file, and the verdict says that none was read', async () => {
  const fingerprint = receipt.dataHash;
  expect(await check(receiptPath, null, { fingerprint })).toMatch(
    /^0 This fingerprint was witnessed.*No file was read/,
  );
  expect(await check(receiptPath, null, { fingerprint: randomHash() })).toMatch(/^1 .*No file was read/);
  await expect(check(receiptPath, filePath, { fingerprint })).rejects.toThrow('not both');
  await expect(check(receiptPath, fingerprint)).rejects.toThrow('put --fingerprint before it');
});

test('it cannot run without a server, a receipt or a file, and says what a mistaken file is', async () => {
  await expect(checkAt(await serve((request) => request.socket.destroy()))).rejects.toThrow('could not be reached');
  await expect(checkAt('witnium')).rejects.toThrow('not an http or https URL');
  await expect(check(filePath, receiptPath)).rejects.toThrow('not a witness receipt');
  await expect(check(receiptWith({ version: 2 }))).rejects.toThrow('newer');
  await expect(check(receiptPath, `${filePath}.gone`)).rejects.toThrow('could not be read');
  await expect(check(receiptPath, null)).rejects.toThrow('Name the file');
  expect(await check(receiptPath, receiptPath)).toMatch(/^1 .*looks like a receipt/);
});

test('a receipt of 8 GB is refused by its size, and one that never ends by its length', async () => {
  const path = savedAs('huge.json', '');
  truncateSync(path, 8e9);
  await expect(check(path)).rejects.toThrow('larger than 64 MiB');
  await expect(check('/dev/zero')).rejects.toThrow('larger than 64 MiB');
});

test('it contacts only the server that it was given', async () => {
  let contacted = 0;
  const elsewhere = await serve((_request, response) => response.end(JSON.stringify(receipt), () => contacted++));
  expect(await check(receiptWith({ server: elsewhere, origin: elsewhere, link: elsewhere }))).toMatch(/^0 /);

  const redirecting = (to: string) =>
    serve(({ url }, response) =>
      url === '/moved' ? response.end(JSON.stringify(receipt)) : response.writeHead(302, { Location: to }).end(),
    );
  await expect(checkAt(await redirecting(elsewhere))).rejects.toThrow('another server');
  await expect(checkAt(await redirecting('/again'))).rejects.toThrow('too often');
  expect(await checkAt(await redirecting('/moved'))).toMatch(/^0 /);
  expect(contacted).toBe(0);
});
