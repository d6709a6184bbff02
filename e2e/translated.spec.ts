import { newKeyPair } from '../sandbox/chain/ed25519.ts';
import { Agent } from '../sandbox/mcp/agent.ts';
import { randomEmail, randomHash } from '../test/support/sandbox.ts';
import { expect, test } from './support/fixtures.ts';
import * as steps from './support/steps.ts';
import { translateEveryPage } from './support/translator.ts';

const { button, link, row, unlockWith } = steps;
test.beforeEach(({ context }) => translateEveryPage(context));

test('translated: the main path', async ({ page, sandbox, agentSite }) => {
  await steps.addAuthenticator(page);
  const email = randomEmail();
  await page.goto('signup');
  await expect(page.locator('h1 > font > font')).toBeVisible();
  await steps.signUp(page, email, { passkey: true });
  await expect(page.getByText('Step 4 of 4')).toBeVisible();
  await steps.verifyAndSignIn(page, email);
  const agent = new Agent({ origin: sandbox.origin, name: 'Ledger helper', redirectUri: `${agentSite}/callback` });
  await page.goto(await agent.requestConsent());
  await button(page, 'Approve').click();
  await steps.finishAtAgent(page, agent);
  expect(await agent.witness(randomHash())).toHaveProperty('status', 'finalized');
});

test('translated: Agents, Keys and Backup', async ({ page, org }) => {
  for (const name of ['Alpha', 'Beta', 'Gamma']) await org.connectAgent({ name });
  await page.goto('agents');
  await button(row(page, 'Alpha'), 'Disconnect').click();
  await unlockWith(page, org.code);
  await expect(page.getByText('Its key is revoked.')).toBeVisible();
  await button(page, 'Emergency stop').click();
  await unlockWith(page, org.code);
  await expect(page.getByRole('status').filter({ hasText: 'disconnected' })).toHaveText(
    '2 agents are disconnected, and can record nothing more. Their keys are revoked.',
  );
  await expect(page.getByText('No agents are connected')).toBeVisible();

  await link(page, 'Keys').click();
  await button(page, 'Add a key').click();
  await page.getByLabel('Public key').fill(newKeyPair().publicKey);
  await page.getByLabel('Key name').fill('Archive');
  await button(page, 'Add key').click();
  await unlockWith(page, org.code);
  await button(row(page, 'Archive'), 'Revoke').click();
  await unlockWith(page, org.code);
  await expect(row(page, 'Archive')).toContainText(/^Archive.*Revoked Today/);
  await button(page, 'Rotate this browser’s key').click();
  await unlockWith(page, org.code);
  await expect(page.getByText('This browser’s signing key is active.')).toBeVisible();
  await expect(page.getByText('Your recovery file is out of date')).toBeVisible();

  await link(page, 'Backup').click();
  await button(page, 'Replace codes').click();
  await unlockWith(page, org.code);
  await steps.saveCodes(page);
  await expect(page.getByText('Codes replaced')).toBeVisible();
  await steps.proveFile(page);
  await expect(page.locator('section', { hasText: 'Could I recover today?' })).toContainText(/today\?Yes/);
  await expect(page.getByText('out of date')).toHaveCount(0);
});
