import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { isSignedBy } from '../../../sandbox/chain/ed25519.ts';
import { RELEASED_SEAL, RELEASED_ZIP } from '../../../test/support/released-receipt.ts';
import { readEvidence } from '../receipts/read-evidence.ts';
import { checkEvidence } from './check-evidence.ts';
import type { FolderSubject } from './subject.ts';

const stillBeingRead: FolderSubject = { kind: 'folder', name: 'board', entries: new Promise(() => undefined) };

async function check({ path, witnesses }: typeof RELEASED_ZIP, change = {}, onProgress?: (done: number) => void) {
  const getWitness = (_contract: string, id: string) =>
    Promise.resolve({ ...witnesses.find((witness) => witness.id === id)!, ...change });
  const evidence = await readEvidence(readFileSync(path));
  return checkEvidence(evidence, stillBeingRead, { isSignedBy, getWitness, formatTime: String }, onProgress);
}

test('a seal that cannot pass is answered without waiting for the folder', async () => {
  expect(await check(RELEASED_SEAL, { status: 'revoked' })).toMatchObject({
    outcome: 'not-passed',
    text: 'Witnium has revoked it.',
  });
});

test('the receipts of a zip are checked while the folder is read', async () => {
  const onProgress = vi.fn();
  void check(RELEASED_ZIP, {}, onProgress);
  await vi.waitFor(() => expect(onProgress).toHaveBeenLastCalledWith(RELEASED_ZIP.witnesses.length), 20_000);
});
