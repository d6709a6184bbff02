import { screen, waitFor } from '@testing-library/react';
import { expect, test } from 'vitest';
import { refusal, renderScreen, serve, storeVault } from '../../test/support/render.tsx';
import { queryClient } from '../lib/query-client.ts';
import { configQuery } from '../session/config.ts';

const SIGNED_OUT = { 'GET /v1/account': refusal(401) };
/** The setting, a screen, what that screen always shows, what the setting takes off it, and the server's other answers. */
const OFFERS = [
  ['signInLinks', '/login', 'Forgot your password?', /sign-in link/, SIGNED_OUT],
  ['signInLinks', '/verify', 'This link is incomplete', /sign-in link/, SIGNED_OUT],
  ['unencryptedExport', '/backup', 'Remove keys from this browser', /version 1 file/, {}],
] as const;

test.each(OFFERS)('%s is on by default at %s', async (_setting, path, _landmark, offer, answers) => {
  serve(answers);
  await storeVault();
  renderScreen(path);
  await waitFor(() => expect(document.body.textContent).toMatch(offer));
});

test.each(OFFERS)('%s: false takes its offer off %s', async (setting, path, landmark, offer, answers) => {
  serve({ ...answers, 'GET /config.json': { [setting]: false } });
  await storeVault();
  await queryClient.prefetchQuery(configQuery);
  renderScreen(path);
  await waitFor(() => expect(document.body.textContent).toContain(landmark));
  expect(document.body.textContent).not.toMatch(offer);
});

test('without sign-in links, the page that asks for one leads to the password form', async () => {
  serve({ ...SIGNED_OUT, 'GET /config.json': { signInLinks: false } });
  renderScreen('/magic?next=/agents');
  await screen.findByLabelText('Password');
  expect(location.pathname + decodeURIComponent(location.search)).toBe('/login?next=/agents');
});

test('settings that cannot be loaded do not take the export away', async () => {
  serve({ 'GET /config.json': refusal(503) });
  await storeVault();
  renderScreen('/backup');
  expect(await screen.findByRole('button', { name: 'Export version 1 file' })).toBeTruthy();
});
