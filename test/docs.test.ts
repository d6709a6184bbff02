import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { routes } from '../src/api/routes.ts';
import { scratchFolder } from './support/sandbox.ts';
import { CODES, SEEDS } from './support/vectors.ts';

test('docs/api.md gives every route the marks that the route table gives it', () => {
  const rows = readFileSync('docs/api.md', 'utf8').matchAll(/^\| `((?:GET|POST|DELETE) \S+)` *\| (\w+) \/ (\w+)/gm);
  expect([...rows].map(([, ...cells]) => cells)).toEqual(
    Object.values(routes).map(({ method, path, source }) => [`${method} ${path}`, ...source]),
  );
});

test('the reader in docs/vault.md opens the vector', () => {
  const reader = join(scratchFolder(), 'reader.mjs');
  writeFileSync(reader, /```js\n([^]*?)```/.exec(readFileSync('docs/vault.md', 'utf8'))![1]);
  const printed = execFileSync(process.execPath, [reader, 'test/vectors/recovery-v2.json', CODES[1]], {
    encoding: 'utf8',
  });
  expect(printed.trim().split(' ')).toEqual(SEEDS);
});
