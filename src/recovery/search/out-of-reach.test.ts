import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { chooseFile } from '../../../test/support/read-record.ts';
import { V2_TEXT, vectorRecord } from '../../../test/support/vectors.ts';

const ZIPPED = zipSync({ 'keys.json': strToU8(V2_TEXT) });

function mailWith(type: string, name: string, content: Uint8Array, body = 'Here it is.') {
  const lines = Buffer.from(content).toString('base64').replace(/.{76}/g, '$&\r\n');
  return [
    'From: ann@example.com\r\nMIME-Version: 1.0\r\nContent-Type: multipart/mixed; boundary=b\r\n',
    `--b\r\nContent-Type: text/plain\r\n\r\n${body}`,
    `--b\r\nContent-Type: ${type}; name="${name}"\r\nContent-Transfer-Encoding: base64\r\n\r\n${lines}`,
    '--b--',
  ].join('\r\n');
}

test.each([
  ['a mail with a zip', mailWith('application/zip', 'keys.zip', ZIPPED)],
  ['a mail with a Word file of no stated type', mailWith('application/octet-stream', 'keys.docx', ZIPPED)],
  ['a mail with a PDF of 2 MB', mailWith('application/pdf', 'scan', new Uint8Array(2e6))],
  ['a zip with a mail', zipSync({ 'Keys.eml': strToU8(mailWith('application/json', 'keys.json', strToU8(V2_TEXT))) })],
])('%s says to save the attachment', async (_name, file) => {
  await expect(chooseFile(file)).rejects.toThrow('Save the attachment, and choose that');
});

test('a zip inside a zip says to unpack it', async () => {
  await expect(chooseFile(zipSync({ 'inner.zip': ZIPPED }))).rejects.toThrow('Unpack the zip');
});

test('a record in the body is found whatever is attached', async () => {
  const { record } = await chooseFile(mailWith('application/pdf', 'a.pdf', new Uint8Array(9), V2_TEXT));
  expect(record).toEqual(vectorRecord());
});
