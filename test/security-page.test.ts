// Keeps docs/security.md true as files move and tests are renamed.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const page = readFileSync('docs/security.md', 'utf8');
const codeSpans = [...page.matchAll(/`([^`]+)`/g)].map(([, text]) => text);
const vaultSources = readdirSync('src/vault', { recursive: true, encoding: 'utf8' })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts') && !path.endsWith('.test.ts'));
const isInVaultTable = (path: string) => /^(secrets|signing)\//.test(path);

test('every path that the page names exists', () => {
  const paths = codeSpans.filter((text) => /^(src|e2e|test|deploy)\//.test(text));
  expect(paths.length).toBeGreaterThan(20);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

test('the page lists exactly the files of the vault that can see a secret', () => {
  expect(codeSpans.filter(isInVaultTable).sort()).toEqual(vaultSources.filter(isInVaultTable).sort());
});

test('every promise quotes the title of a test in the file that it names', () => {
  const [, table] = page.split('| Promise | Test |\n|---|---|\n');
  let file = '';
  for (const row of table.trim().split('\n')) {
    // A row without a path says "The same file".
    file = /`(.+?)`/.exec(row)?.[1] ?? file;
    const quotation = /“(.+)”/.exec(row)![1];
    // A title follows `test(`, `describe(` or the table of a `test.each(…)(`.
    const titles = [...readFileSync(file, 'utf8').matchAll(/(?:\btest|\bdescribe|\))\(\s*['`](.+)/g)];
    expect(
      titles.some(([, title]) => title.includes(quotation)),
      row,
    ).toBe(true);
  }
});
