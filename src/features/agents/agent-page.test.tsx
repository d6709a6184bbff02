import { screen } from '@testing-library/react';
import { expect, test } from 'vitest';
import { serveAgents } from '../../../test/support/agents-server.ts';
import {
  alertWith,
  CODE,
  fill,
  press,
  RECORD,
  refusal,
  renderScreen,
  storeVault,
} from '../../../test/support/render.tsx';

const pageText = () => document.body.textContent;
const title = (name: string) => screen.findByRole('heading', { level: 1, name });

test('an agent is labelled on its page, which keeps its facts after the disconnect', async () => {
  const server = serveAgents('Helper');
  renderScreen('/agents');
  await press('Agent “Helper”', 'link');
  await title('Agent “Helper”');
  expect(location.pathname).toBe(`/agents/${server.keys[0]}`);

  await press('Add a label');
  await fill('Label', CODE);
  await press('Save label');
  await alertWith('That is a vault code');
  await fill('Label', '<b>Work laptop</b>');
  await press('Save label');
  await title('<b>Work laptop</b>');

  await press('Disconnect');
  await press('Disconnect now');
  await screen.findByText(/is disconnected, and can record nothing more/);
  await screen.findByText('Was allowed to');
  expect(pageText()).toMatch(
    /Calls itself “Helper”.*bots\.example.*Record witnesses.*Not in this browser.*Still listed/,
  );
  expect(screen.queryByRole('button', { name: 'Disconnect' })).toBeNull();
});

test('an agent that came and went before this browser saw it still has a page', async () => {
  const server = serveAgents('Unseen');
  server.connected.clear();
  server.revoke(server.keys[0]);
  renderScreen(`/agents/${server.keys[0]}`);
  await screen.findByText('Not a connected agent');
  expect(pageText()).toMatch(/Unknown key.*Revoked/);
});

test('while the list of agents is down, the page does not say that the agent is disconnected', async () => {
  const server = serveAgents('Helper');
  server.answers['GET /v1/oauth/sessions'] = refusal(503);
  renderScreen(`/agents/${server.keys[0]}`);
  await screen.findByText('Could not check');
  expect(pageText()).not.toContain('Disconnected');
});

test.each(['nonsense', 'constructor', RECORD.signingPublicKey])('%s is no agent', async (key) => {
  serveAgents('Helper');
  await storeVault();
  renderScreen(`/agents/${key}`);
  expect(await title('There is no such agent')).toBeTruthy();
});
