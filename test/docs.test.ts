import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { routes } from '../src/api/routes.ts';
import { scratchFolder } from './support/sandbox.ts';
import { CODES, SEEDS, SHARES, withTeam } from './support/vectors.ts';

test('docs/api.md gives every route the marks that the route table gives it', () => {
  const rows = readFileSync('docs/api.md', 'utf8').matchAll(/^\| `((?:GET|POST|DELETE) \S+)` *\| (\w+) \/ (\w+)/gm);
  expect([...rows].map(([, ...cells]) => cells)).toEqual(
    Object.values(routes).map(({ method, path, source }) => [`${method} ${path}`, ...source]),
  );
});

test('the reader in docs/vault.md opens the vectors with a code and with shares, and kit files by themselves', async () => {
  const folder = scratchFolder();
  const saved = (name: string, text: string) => (writeFileSync(join(folder, name), text), join(folder, name));
  const reader = saved('reader.mjs', /```js\n([^]*?)```/.exec(readFileSync('docs/vault.md', 'utf8'))![1]);
  const read = (...given: string[]) => spawnSync(process.execPath, [reader, ...given], { encoding: 'utf8' }).stdout;
  const { files, shares } = await withTeam();
  const kits = files.map((text, at) => saved(`${at}.json`, text));
  expect([
    read('test/vectors/recovery-v2.json', CODES[1]),
    read('test/vectors/recovery-v2-shares.json', ...SHARES.slice(2)),
    read(kits[2], kits[0]),
    read(kits[0], shares[1]),
  ]).toEqual(Array(4).fill(`${SEEDS.join(' ')}\n`));
  expect(read(kits[0])).toBe('');
});
