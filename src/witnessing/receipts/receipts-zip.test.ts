import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { RELEASED } from '../../../test/support/released-receipt.ts';
import { scratchFolder } from '../../../test/support/sandbox.ts';
import { witnessesCsv } from '../../features/witnesses/list/witnesses-csv.ts';
import { readReceipt } from './read-receipt.ts';
import { receiptsZip } from './receipts-zip.ts';

const { contract } = RELEASED.receipt;
const { quoted } = readReceipt(readFileSync(RELEASED.receiptPath));
const CHECKER = 'sha256sum';
const hasTools = ['unzip', CHECKER].every((tool) => !spawnSync(tool, ['--help']).error);
beforeEach(() => void vi.stubGlobal('location', new URL('https://accounts.example')));

function witnessed(name: string) {
  const dataHash = createHash('sha256').update(name).digest('hex');
  return { name, size: name.length, dataHash, witness: { ...quoted!, dataHash } };
}

async function unzipped(...content: [Parameters<typeof receiptsZip>[1], Parameters<typeof receiptsZip>[2]]) {
  const folder = scratchFolder();
  writeFileSync(
    join(folder, 'all.zip'),
    Buffer.from(await (await receiptsZip(contract, ...content, 'https://accounts.example/check')).arrayBuffer()),
  );
  execFileSync('unzip', ['-q', 'all.zip'], { cwd: folder });
  const paths = execFileSync('unzip', ['-Z1', 'all.zip'], { cwd: folder, encoding: 'utf8' }).trim().split('\n');
  return { folder, paths, read: (name: string) => readFileSync(join(folder, name), 'utf8') };
}

test.runIf(hasTools)('sha256sum accepts the manifest for awkward names, and notices a changed file', async () => {
  const names = [
    'a.txt',
    'A.txt',
    'sub/a.txt',
    '-',
    ' *x',
    'back\\slash',
    `two\n${'0'.repeat(64)}  lines`,
    'end\r',
    'Résumé 報告.pdf',
    'gpj.\u202eexe',
    'CON',
    'x'.repeat(250),
  ];
  const originals = scratchFolder();
  mkdirSync(join(originals, 'sub'));
  for (const name of names) writeFileSync(join(originals, name), name);
  writeFileSync(join(originals, 'copy'), names[0]);
  const { folder } = await unzipped(names.map(witnessed), [{ ...witnessed(names[0]), name: 'copy' }]);
  const check = () =>
    spawnSync(CHECKER, ['--strict', '-c', join(folder, 'SHA256SUMS')], { cwd: originals, encoding: 'utf8' });
  expect(check().stdout.match(/: OK$/gm)).toHaveLength(names.length + 1);
  expect(check().status).toBe(0);
  writeFileSync(join(originals, '-'), 'changed');
  expect(check().status).toBe(1);

  const receipts = readdirSync(join(folder, 'receipts')).map((name) =>
    readReceipt(readFileSync(join(folder, 'receipts', name))),
  );
  expect(new Set(receipts.map((receipt) => receipt.quoted.dataHash))).toEqual(
    new Set(names.map((name) => witnessed(name).dataHash)),
  );
});

test.runIf(hasTools)('a name is never a path, a terminal command or a formula', async () => {
  const names = [
    '../../up',
    '/root',
    '..\\..\\up',
    'C:x',
    '\u001b[2Jclear',
    '=1+1',
    'Helper;=1+1;',
    '.hidden',
    'a\u202eb',
  ];
  const { paths, read } = await unzipped(names.map(witnessed), []);
  expect(paths.slice(names.length)).toEqual(['SHA256SUMS', 'files.csv', 'README.txt']);
  for (const path of paths.slice(0, names.length)) expect(path).toMatch(/^receipts\/\d-[\w.-]+\.receipt\.json$/);
  expect(read('SHA256SUMS')).not.toMatch(/ {2}\/|\.\.\//);
  expect(read('SHA256SUMS')).not.toContain('\u001b');
  expect(read('files.csv')).toContain('"Helper;\'=1+1;"');
  expect(read('files.csv')).not.toMatch(/[",;\n]=/);
});

test('the list’s CSV keeps a file’s and a signer’s name as text', () => {
  const file = witnessed('=HYPERLINK("x")\n.txt');
  const text = witnessesCsv(contract, [file.witness], [file], () => ({ name: 'Agent “Helper;=1+1;”' }));
  expect(text.split('\r\n')[1]).toContain(
    `"'=HYPERLINK(""x"") .txt","${file.size}","Agent “Helper;'=1+1;”","${file.dataHash}"`,
  );
});
