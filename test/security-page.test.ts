// Keeps docs/security.md true as files move and tests are renamed.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const read = (path: string) => readFileSync(path, 'utf8');
const page = read('docs/security.md');
const codeSpans = (text: string) => [...text.matchAll(/`([^`]+)`/g)].map(([, span]) => span);

function sourcesIn(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => `${folder}/${path.replaceAll('\\', '/')}`)
    .filter((path) => /(?<!\.test)\.tsx?$/.test(path));
}

/** The cells of each row of the table whose first heading this is. */
function rowsOf(heading: string) {
  const [table] = page.slice(page.indexOf(`| ${heading} |`)).split('\n\n');
  const rows = table.trim().split('\n').slice(2);
  return rows.map((row) => row.slice(2, -2).split(' | '));
}

const readingList = rowsOf('Folder').flatMap(([folderCell, files]) => {
  const [folder] = codeSpans(folderCell);
  return files === 'All' ? sourcesIn(folder) : codeSpans(files).map((name) => `${folder}/${name}`);
});

test('every path that the page names exists', () => {
  const paths = [...codeSpans(page).filter((text) => /^(src|e2e)\//.test(text)), ...readingList];
  expect(paths.length).toBeGreaterThan(60);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

test('the reading list is about as long as the page says', () => {
  const stated = Number(/about ([\d,]+) lines/.exec(page)![1].replace(',', ''));
  const lines = readingList.map(read).join('').split('\n').length - 1;
  expect(Math.abs(lines - stated), `${lines} lines`).toBeLessThan(stated / 10);
});

/** What gives a file a key, a code, a share or the text of a recovery file. */
const WAYS_TO_A_SECRET =
  /\b(exportVersion1|importVersion1|reveal|readCode|readShare|formatShare|kitsOf|VaultCodeField|ShareForm|useShareCollector|readRecordSource|readPlainRecord|RecordSource|isPrivateHalfOf)\b/;
const CONFINED = ['src/readers', 'src/recovery', 'src/offline'];

test('every file with a way to a secret is on the list, or in a folder that the page says is confined', () => {
  expect(codeSpans(page)).toEqual(expect.arrayContaining(CONFINED));
  const isEntryFile = (path: string) => /^src\/vault\/[^/]+$/.test(path);
  const seeing = sourcesIn('src').filter((path) => !isEntryFile(path) && WAYS_TO_A_SECRET.test(read(path)));
  expect(seeing.length).toBeGreaterThan(20);
  const isCovered = (path: string) =>
    readingList.includes(path) || CONFINED.some((each) => path.startsWith(`${each}/`));
  expect(seeing.filter((path) => !isCovered(path))).toEqual([]);
});

test('every promise quotes the title of a test in the file that it names', () => {
  for (const [fileCell, promises] of rowsOf('Test file')) {
    // A title follows `test(`, `describe(` or the table of a `test.each(…)(`.
    const titles = [...read(codeSpans(fileCell)[0]).matchAll(/(?:\btest|\bdescribe|\))\(\s*['`](.+)/g)].join('\n');
    const quotations = [...promises.matchAll(/“(.+?)”/g)].map(([, quotation]) => quotation);
    expect(quotations, fileCell).not.toEqual([]);
    expect(quotations.filter((quotation) => !titles.includes(quotation))).toEqual([]);
  }
});
