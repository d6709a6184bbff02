import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { HELP } from '../cli/options.ts';
import { routes } from '../src/api/routes.ts';
import { scratchFolder } from './support/sandbox.ts';
import { CODES, SEEDS, SHARES, withTeam } from './support/vectors.ts';

test('docs/api.md gives every route the marks that the route table gives it', () => {
  const rows = readFileSync('docs/api.md', 'utf8').matchAll(/^\| `((?:GET|POST|DELETE) \S+)` *\| (\w+)\/(\w+)/gm);
  expect([...rows].map(([, ...cells]) => cells)).toEqual(
    Object.values(routes).map(({ method, path, source }) => [`${method} ${path}`, ...source]),
  );
});

test('wherever the command is written out, npx cannot fetch a package of its name, and passes its flags on', () => {
  const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));
  const files = ['README.md', ...pages.map((name) => `docs/${name}`)];
  const texts = [['the help', HELP], ...files.map((file) => [file, readFileSync(file, 'utf8')])];
  const uses = texts.flatMap(([where, text]) => {
    const commands = text
      .replace(/\s+/g, ' ')
      .match(/(npx (-\S* )*witnium-dashboard\S?|witnium-dashboard(?= ))( \S+)?/g);
    return (commands ?? []).map((command) => ({ where, command }));
  });
  // npx keeps a flag for itself if it comes straight after the name, unless `--` stands before the name.
  const isSafe = (command: string) => /^npx --no (-- witnium-dashboard|witnium-dashboard(?! -))/.test(command);
  expect(uses.length).toBeGreaterThan(5);
  expect(uses.filter(({ command }) => !isSafe(command))).toEqual([]);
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
