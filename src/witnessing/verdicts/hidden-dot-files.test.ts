import { expect, test } from 'vitest';
import { isSignedBy } from '../../../sandbox/chain/ed25519.ts';
import { CONTRACT, sha256, signedWitness } from '../../../test/support/evidence.ts';
import type { Evidence } from '../receipts/evidence.ts';
import { sealList } from '../seals/seal-list.ts';
import { checkEvidence } from './check-evidence.ts';

const listOf = (paths: string[]) => paths.map((path) => ({ path, dataHash: sha256(path) }));

/** Checks as Safari would, with the seal's zip and with its link. */
async function checkInSafari(sealed: string[], seen: string[]) {
  const files = listOf(sealed);
  const listHash = (await sealList(files)).dataHash;
  const witness = signedWitness(listHash);
  const reference = { contract: CONTRACT, id: witness.id };
  const entries = Promise.resolve(listOf(seen).map((file) => ({ kind: 'file' as const, ...file })));
  const check = (evidence: Evidence) =>
    checkEvidence(
      evidence,
      { kind: 'folder', name: 'board', entries, hidesDotFiles: true },
      { isSignedBy, getWitness: () => Promise.resolve(witness), formatTime: String },
    );
  return {
    withZip: await check({ kind: 'seal', reference, listHash, files, fileReceiptCount: 0, zipHash: sha256('zip') }),
    withLink: await check({ kind: 'receipt', reference }),
  };
}

test('sealed dot files that the browser hides are neither missing nor a pass', async () => {
  const { withZip, withLink } = await checkInSafari(['a.txt', '.env', '.git/config'], ['a.txt']);
  for (const report of [withZip, withLink]) {
    expect(report).toMatchObject({ outcome: 'unchecked', title: 'The folder could not be checked in full' });
  }
  const hidden = { status: 'not checked', reason: expect.stringContaining('begin with a dot') };
  expect(withZip.files).toEqual(['.env', '.git/config'].map((path) => ({ ...hidden, path })));
});

test('any other missing file is still a change', async () => {
  const { withZip } = await checkInSafari(['a.txt', 'b.txt', '.env'], ['a.txt']);
  expect(withZip).toMatchObject({ outcome: 'not-passed', text: expect.stringContaining('1 missing, 1 not checked') });
});

test('a pass says that an added dot file would not be seen', async () => {
  for (const report of Object.values(await checkInSafari(['a.txt'], ['a.txt']))) {
    expect(report).toMatchObject({ outcome: 'passed', text: expect.stringContaining('would not see an added file') });
  }
});
