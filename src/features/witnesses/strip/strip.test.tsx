import { fireEvent, screen } from '@testing-library/react';
import { beforeEach, expect, test, vi } from 'vitest';
import { sha256 } from '../../../../test/support/evidence.ts';
import {
  ADDRESS,
  alertWith,
  press,
  RECORD,
  renderScreen,
  serve,
  storeVault,
} from '../../../../test/support/render.tsx';
import { forgetWitnessedFiles, readWitnessedFiles } from '../../../history/witnessed-files.ts';
import { tokenStore } from '../../../api/oauth/token-store.ts';
// Compiling the screen takes seconds on a busy machine, which should not count against the first test.
import '../index.ts';

// There is no worker without a browser.
vi.mock('../../../witnessing/fingerprints/hash-file.ts', async (original) => ({
  ...(await original<object>()),
  prepareHashing: () => undefined,
  digestFiles: (files: File[]) =>
    Promise.all(files.map(async (file) => ({ dataHash: sha256(await file.text()), size: file.size }))),
}));

/** The contract has a witness of each of these contents, which an agent recorded. */
function serveWitnessesOf(contents: string[], status = 'finalized') {
  const witnesses = contents.map(sha256).map((dataHash, index) => ({
    id: `id-${index}`,
    dataHash,
    payload: JSON.stringify({ contract: ADDRESS, intentId: `id-${index}`, dataHash }),
    signerPublicKey: 'a'.repeat(64),
    signature: 'b'.repeat(128),
    status,
    createdAt: '2026-06-01T00:00:00Z',
  }));
  serve({
    'GET /config.json': { witnesses: true, chainApiUrl: 'http://localhost', oauthClientId: 'dashboard' },
    [`GET /v5/contracts/${ADDRESS}/witnesses`]: { witnesses },
  });
  renderScreen('/witnesses');
  return witnesses;
}

async function choose(label: string, contents: Record<string, string>) {
  const files = Object.entries(contents).map(([path, content]) =>
    Object.defineProperty(new File([content], path.split('/').at(-1)!), 'webkitRelativePath', { value: path }),
  );
  fireEvent.change(await screen.findByLabelText(label), { target: { files } });
  return files;
}

const storedNames = async () => (await readWitnessedFiles(RECORD.ownerPublicKey)).map(({ name }) => name).sort();

beforeEach(async () => {
  tokenStore.access = { userId: RECORD.account!.userId!, token: 'token' };
  await storeVault();
  await forgetWitnessedFiles(RECORD.ownerPublicKey);
});

test('every chosen file is accounted for, the receipts say what they lack, and witnessed files get their names', async () => {
  const contents = Array.from({ length: 79 }, (_, index) => `${index}.txt`);
  const witnessed = contents.slice(0, 49);
  serveWitnessesOf(witnessed);
  const files = Object.fromEntries(contents.map((name) => [name, name]));
  await choose('File to witness', { ...files, twin: '0.txt', blank: '', '.DS_Store': 'x' });
  await screen.findByText('82 files chosen: 30 to witness, 49 witnessed already, 1 copy, 1 empty, 1 system file.');
  screen.getByText('Download all receipts (50 of 80)');
  screen.getByText('Witness 30 files');
  await expect.poll(storedNames).toEqual(witnessed.sort());
  expect(await readWitnessedFiles(RECORD.ownerPublicKey)).toContainEqual(
    expect.objectContaining({ name: '0.txt', otherNames: ['twin'] }),
  );
});

test('a file that is looked up gives its name to its witness, and one without a witness leaves no name', async () => {
  serveWitnessesOf(['recorded']);
  await choose('File to look up', { 'other.txt': 'other' });
  await screen.findByText('No witness found');
  await choose('File to look up', { 'offer.txt': 'recorded' });
  await expect.poll(storedNames, { timeout: 10_000 }).toEqual(['offer.txt']);
});

test('a folder that has changed is not called sealed when a later search finds its seal', async () => {
  const [seal] = serveWitnessesOf([`${sha256('a')}  a.txt\n`], 'pending');
  const [file] = await choose('Folder to seal', { 'board/a.txt': 'a' });
  await press('Seal folder');
  await alertWith(/Could not check whether this folder has a seal already/);

  seal!.status = 'finalized';
  const reading = vi.spyOn(file!, 'text').mockResolvedValue('edited');
  await press('Check again');
  await expect.poll(() => reading.mock.calls.length).toBe(1);
  await press('Seal folder');
  await alertWith(/changed after you chose the folder/);
  expect(screen.queryByText('Download seal')).toBeNull();
});

test('an answer about one file goes as soon as others are given to look up', async () => {
  serveWitnessesOf([]);
  await choose('File to look up', { 'other.txt': 'other' });
  await screen.findByText('No witness found');
  const files = ['a', 'b'].map((name) => new File([name], name));
  fireEvent.change(screen.getByLabelText('File to look up'), { target: { files } });
  expect(screen.queryByText('No witness found')).toBeNull();
  await screen.findByText('2 files chosen: 2 to witness.');
});

test.each([
  ['Apple Computer, Inc.', 2],
  ['Google Inc.', 0],
])(
  'with the browser of %s, a seal gives its number of files and says what may be left out',
  async (vendor, warnings) => {
    vi.spyOn(navigator, 'vendor', 'get').mockReturnValue(vendor);
    serveWitnessesOf([]);
    await choose('Folder to seal', { 'board/a.txt': 'a', 'board/blank': '', 'board/Thumbs.db': 'x' });
    await screen.findByText(/Makes one witness for 2 files/);
    screen.getByText(/picker showed 3 files.*drop the folder/);
    await press('Seal folder');
    await screen.findByText(/one witness for the list of 2 files/);
    expect(screen.queryAllByText(/begin with a dot.*left out/)).toHaveLength(warnings);
  },
);
