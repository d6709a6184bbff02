import { cleanup, screen } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { accountAnswer, press, RECORD, renderScreen, serve, storeVault } from '../../../test/support/render.tsx';

const steps = () =>
  screen
    .queryAllByRole('heading', { level: 3 })
    .map((step) => `${step.textContent} ${step.querySelector('a')?.getAttribute('href')}`);

test('a new organisation sees what is left, the urgent first and only once, until it is dismissed', async () => {
  vi.stubGlobal('PublicKeyCredential', {});
  serve();
  await storeVault({ ...RECORD, slots: RECORD.slots.slice(0, 3) }, {});
  renderScreen('/');
  await screen.findByText('Connect an agent');
  const all = [
    'Save your recovery file /backup',
    'Add a passkey /backup#passkeys',
    'Turn on two-step sign-in /security',
    'Set up team recovery /backup#team',
    'Connect an agent /agents',
  ];
  expect(steps()).toEqual(all);
  expect(document.body.textContent.match(/not backed up/g)).toHaveLength(1);

  await press(/Dismiss “Add a passkey”/);
  cleanup();
  renderScreen('/');
  await screen.findByText('Connect an agent');
  expect(steps()).toEqual(all.toSpliced(1, 1));
});

test('with everything done there are no steps', async () => {
  serve({
    'GET /v1/account': { ...accountAnswer(), mfaEnabled: true },
    'GET /v1/oauth/sessions': { sessions: [{ id: '1', signingKey: 'ab'.repeat(32) }] },
  });
  await storeVault({
    ...RECORD,
    slots: [...RECORD.slots.map((slot) => ({ ...slot, rpId: location.hostname })), { kind: 'shares' }],
  });
  renderScreen('/');
  await screen.findByText('1 agent');
  expect(screen.queryByText('Next steps')).toBeNull();
});
