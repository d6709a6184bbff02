import { spawnSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { savedAs } from '../../test/support/evidence.ts';
import { writeZip } from './write-zip.ts';

const isInstalled = (program: string) => !spawnSync(program, ['-h']).error;
const sevenZip = ['7zz', '7z'].find(isInstalled);
const run = (program: string, ...args: string[]) => spawnSync(program, args, { encoding: 'utf8' });

let path: string;
beforeAll(async () => {
  const zip = await writeZip([
    { name: 'pieces.txt', pieces: ['one ', new TextEncoder().encode('two '), 'three'] },
    { name: 'empty', pieces: [] },
    { name: 'folder/Résumé 報告.txt', pieces: ['accents'] },
    ...Array.from({ length: 200 }, (_, index) => ({ name: `many/${index}`, pieces: [String(index)] })),
  ]);
  path = savedAs('written.zip', new Uint8Array(await zip.arrayBuffer()));
});

test.runIf(sevenZip)('7-Zip finds no fault in a zip, and unpacks it', () => {
  const { status, stdout, stderr } = run(sevenZip!, 't', path);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/Everything is Ok\s+Files: 203/);
  expect(stdout).not.toMatch(/warning/i);
  expect(run(sevenZip!, 'x', '-so', path, 'pieces.txt').stdout).toBe('one two three');
});

test.runIf(isInstalled('unzip'))('unzip finds no fault in a zip, and unpacks it', () => {
  expect(run('unzip', '-tq', path)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^No errors detected/) });
  expect(run('unzip', '-p', path, 'folder/*').stdout).toBe('accents');
});
