import { expect, test, vi } from 'vitest';
import { digestFiles } from '../fingerprints/hash-file.ts';
import { describePick, readChoice } from '../batch/choice.ts';
import { prepareSeal } from './seal-job.ts';

// There is no worker without a browser.
vi.mock('../fingerprints/hash-file.ts', async (original) => ({
  ...(await original<object>()),
  digestFiles: vi.fn(),
}));

const context = { signal: new AbortController().signal, step: () => () => undefined, explainDelay() {} };
const DIGEST = { dataHash: 'a'.repeat(64), size: 1 };

function choose(names: string[], digests: Awaited<ReturnType<typeof digestFiles>>) {
  vi.mocked(digestFiles).mockResolvedValue(digests);
  const picked = names.map((name) => ({ name, file: new File([], name) }));
  return readChoice(picked, describePick(picked), context);
}

test('a file that cannot be read stops the seal, by name and with its cause', async () => {
  const choice = await choose(['board/a.txt', 'board/film.mov'], [DIGEST, { problem: 'needs-webassembly' }]);
  await expect(prepareSeal('board', choice)).rejects.toThrow(/cannot be sealed.*“board\/film\.mov”.*WebAssembly/);
});

test('a folder of nothing but system files cannot be sealed', async () => {
  await expect(prepareSeal('board', await choose(['board/.DS_Store'], []))).rejects.toThrow('only system files');
});

test('a renamed folder gives the same list', async () => {
  const [before, after] = [await choose(['board/old/a.txt'], [DIGEST]), await choose(['__MACOSX/old/a.txt'], [DIGEST])];
  const seals = [await prepareSeal(before.folder!, before), await prepareSeal(after.folder!, after)];
  expect(seals.map(({ list }) => new TextDecoder().decode(list.bytes))).toEqual(
    Array(2).fill(`${DIGEST.dataHash}  old/a.txt\n`),
  );
});

test.each([[['one/a', 'two/b']], [['one/a', 'loose']], [['a', 'b']]])('%j is not one folder', async (names) => {
  expect((await choose(names, [DIGEST, DIGEST])).folder).toBeUndefined();
});
