import { expect, test } from 'vitest';
import { droppedFiles, pickedFiles } from './picked-files.ts';

const fileEntry = (name: string) => ({ name, isDirectory: false, file: (give) => give(new File([name], name)) });

function folderEntry(name: string, children: () => object[]) {
  function createReader() {
    const portions = [children(), []];
    return { readEntries: (give) => give(portions.shift()) };
  }
  return { name, isDirectory: true, createReader };
}

test('a name that is not UTF-8 costs only its own file or folder', async () => {
  // Chromium lists such an entry with an empty name, and reading it as a folder gives its parent's entries.
  const children = () => [fileEntry('a.txt'), fileEntry(''), folderEntry('', children), fileEntry('z.txt')];
  const picked = await droppedFiles([folderEntry('board', children)] as never);
  expect(picked.map(({ name, file }) => [name, file !== null])).toEqual([
    ['board/a.txt', true],
    ['board/(a name that this browser cannot read)', false],
    ['board/(a name that this browser cannot read)', false],
    ['board/z.txt', true],
  ]);
});

test('a dropped subfolder that cannot be listed is named, and not passed over', async () => {
  const locked = { name: 'locked', isDirectory: true, createReader: () => ({ readEntries: (_give, fail) => fail() }) };
  expect(await droppedFiles([folderEntry('board', () => [locked])] as never)).toEqual([
    { name: 'board/locked', file: null },
  ]);
});

test('a backslash in a picked file’s name stays a backslash', async () => {
  const file = Object.assign(new File([], 'back\\slash.txt'), { webkitRelativePath: 'board/old/back/slash.txt' });
  expect(await pickedFiles([file])).toEqual([{ name: 'board/old/back\\slash.txt', file }]);
});

test('more files than can be read are refused', async () => {
  await expect(pickedFiles(Array(20_001).fill(new File([], 'x')))).rejects.toThrow('more than 20,000 files');
});
