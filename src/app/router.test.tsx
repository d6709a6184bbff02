import { screen, waitFor } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import {
  accountAnswer,
  alertWith,
  answerLeaveQuestion,
  gateway,
  press,
  refusal,
  renderScreen,
  serve,
  storeVault,
} from '../../test/support/render.tsx';
import { routes } from '../api/routes.ts';
import { queryClient } from '../lib/query-client.ts';

const BACKUP_CODE = '7e756-65b22';
const [REGENERATE, LOGOUT] = [routes.regenerateRecoveryCodes, routes.logout].map(
  ({ method, path }) => `${method} ${path}`,
);

async function showBackupCodes() {
  const server = serve({
    'GET /v1/account': { ...accountAnswer(), mfaEnabled: true },
    [REGENERATE]: { recoveryCodes: [BACKUP_CODE] },
  });
  await storeVault();
  renderScreen('/security');
  await press('Make new backup codes');
  await press('Make new codes');
  await screen.findByText(BACKUP_CODE);
  return server;
}

const closingTabAsks = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));

test('a link and closing the tab ask while two-step backup codes are unsaved, and only then', async () => {
  await showBackupCodes();
  const asked = answerLeaveQuestion('stay');
  await press('Backup', 'link');
  await press('Security', 'link');
  expect(asked).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('two-step backup codes'));
  expect(closingTabAsks()).toBe(true);

  await press('I have saved them');
  expect(closingTabAsks()).toBe(false);
  await press('Backup', 'link');
  await screen.findByText('Could I recover today?');
  expect(asked).toHaveBeenCalledOnce();
});

test('signing out asks before the session is ended, and the guard is back if it fails', async () => {
  const server = await showBackupCodes();
  answerLeaveQuestion('stay');
  await press('Sign out');
  expect(server.sentTo(LOGOUT)).toEqual([]);

  answerLeaveQuestion('leave');
  let asksAgainOnTheWayOut: boolean | undefined;
  server.answers[LOGOUT] = () => {
    asksAgainOnTheWayOut = closingTabAsks();
    return gateway(502)();
  };
  await press('Sign out');
  await alertWith('Signing out failed');
  expect([asksAgainOnTheWayOut, closingTabAsks()]).toEqual([false, true]);
});

test('a session that ends leaves unsaved codes on the screen until they are saved', async () => {
  const server = await showBackupCodes();
  server.answers['GET /v1/account'] = refusal(401);
  await queryClient.refetchQueries();
  await screen.findByText('Sign in');
  await waitFor(() => expect(queryClient.isFetching()).toBe(0));
  screen.getByText(BACKUP_CODE);
  await press('I have saved them');
  await screen.findByLabelText('Password');
});

test('a list of codes prints under its own title', async () => {
  await showBackupCodes();
  const print = vi.fn(() => document.title);
  vi.stubGlobal('print', print);
  await press('Print');
  expect(print).toHaveReturnedWith(expect.stringMatching(/^witnium-two-step-backup-codes-\d{4}/));
});
