import { Agent } from '../sandbox/mcp/agent.ts';
import { randomEmail, randomHash } from '../test/support/sandbox.ts';
import { expect, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import * as steps from './support/steps.ts';

const { button, link } = steps;
test.use({ profile: 'published' });

test('on a server that has only what is published, the official MCP client gets in and witnesses', async ({
  page,
  sandbox,
  agentSite,
}) => {
  const email = randomEmail();
  await page.goto('signup');
  const { codes } = await steps.signUp(page, email);
  await steps.verifyAndSignIn(page, email);
  await expect(page.getByRole('banner')).toContainText('Acme Instruments');
  await expect(steps.alertOf(page)).toHaveCount(0);

  await link(page, 'Keys').click();
  await expect(steps.row(page, 'This browser')).toBeVisible();
  await inspect(page, 'published-keys', 'Keys cannot be added or revoked here');
  await link(page, 'Agents').click();
  await button(page, 'Connect an agent').click();
  await inspect(page, 'published-agents', 'Delete the exported file');
  await link(page.getByRole('dialog'), 'Backup').click();
  await steps.downloaded(page, button(page, 'Download recovery file'));
  await button(page, 'Export version 1 file').click();
  const exported = await steps.downloaded(page, () => steps.unlockWith(page, codes[0]));

  const agent = new Agent({ origin: sandbox.origin, name: 'Ledger helper', redirectUri: `${agentSite}/callback` });
  await page.goto(await agent.requestConsent());
  await expect(page).toHaveURL(/\/interaction\/.+\/sign-keys$/);
  await page.getByLabel('Recovery file').setInputFiles(exported.path);
  await button(page, 'Sign and continue').click();
  await steps.finishAtAgent(page, agent);
  const dataHash = randomHash();
  expect(await agent.witness(dataHash)).toMatchObject({ dataHash, status: 'finalized' });

  await page.goto('agents');
  await expect(steps.row(page, 'Ledger helper')).toBeVisible();
});
