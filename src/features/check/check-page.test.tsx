import { fireEvent, screen } from '@testing-library/react';
import { beforeEach, expect, test, vi } from 'vitest';
import { CONTRACT, sha256, signedWitness } from '../../../test/support/evidence.ts';
import { alertWith, fill, press, refusal, renderScreen, serve } from '../../../test/support/render.tsx';
import { sealList } from '../../witnessing/seals/seal-list.ts';

// There is no worker without a browser.
vi.mock('../../witnessing/fingerprints/hash-file.ts', async (original) => ({
  ...(await original<object>()),
  prepareHashing: () => undefined,
  digestFiles: (files: File[]) =>
    Promise.all(files.map(async (file) => ({ dataHash: sha256(await file.text()), size: file.size }))),
}));

const list = await sealList([{ path: 'plan.txt', dataHash: sha256('Plan') }]);
const witness = signedWitness(list.dataHash);
const PUBLIC = `GET /v1/contracts/${CONTRACT}/witnesses/${witness.id}`;

async function pickFolder() {
  const file = new File(['Plan'], 'plan.txt');
  Object.defineProperty(file, 'webkitRelativePath', { value: 'board/plan.txt' });
  fireEvent.change(await screen.findByLabelText('Folder to check'), { target: { files: [file] } });
}

let server: ReturnType<typeof serve>;
beforeEach(() => {
  server = serve({ [PUBLIC]: witness });
  renderScreen(`/check?contract=${CONTRACT}&witness=${witness.id}`);
});

test('a link that finds nothing is first suspected of damage', async () => {
  server.answers[PUBLIC] = refusal(404, 'No such witness');
  await press('Check a fingerprint instead');
  await fill('Fingerprint to check', witness.dataHash);
  await press('Check fingerprint');
  const alert = await alertWith(/does not show the witness The link may be damaged/);
  expect(alert.textContent).not.toContain('forged');
});

test('a pass for a folder that was picked a while ago says that an added file is not seen', async () => {
  await pickFolder();
  expect((await screen.findByText(/since its 1 file was sealed/)).textContent).not.toContain('added');

  const aMinuteLater = Date.now() + 60_000;
  vi.spyOn(Date, 'now').mockReturnValue(aMinuteLater);
  await fill('The organisation’s Witnium ID', CONTRACT);
  await screen.findByText(/a file that was added since you chose the folder would not be seen/);
});

test('a seal that is revoked after a pass does not pass again', async () => {
  await pickFolder();
  await screen.findByText('This folder is unchanged');
  server.answers[PUBLIC] = { ...witness, revokedAt: '2026-12-21T00:00:00Z' };
  await pickFolder();
  await alertWith(/Do not rely on this witness.*has revoked it/);
  expect(screen.queryByText('This folder is unchanged')).toBeNull();
});

test('in Safari, a folder that does not match is not said to have changed', async () => {
  vi.spyOn(navigator, 'vendor', 'get').mockReturnValue('Apple Computer, Inc.');
  server.answers[PUBLIC] = signedWitness(sha256('A list with a dot file'), CONTRACT, witness.id);
  await pickFolder();
  await alertWith(/could not be checked in full.*begin with a dot/);
});
