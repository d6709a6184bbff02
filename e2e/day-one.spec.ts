import type { Page } from '@playwright/test';
import { Agent } from '../sandbox/mcp/agent.ts';
import { PASSWORD, randomEmail, randomHash } from '../test/support/sandbox.ts';
import { expect, test } from './support/fixtures.ts';
import * as steps from './support/steps.ts';

/** Lists the dashboard's screens as they appear. A new title, a dialog and a request for a vault code each count as one. */
async function watchScreens(page: Page) {
  const screens: string[] = [];
  await page.exposeFunction('sawScreen', (name: string) => name !== screens.at(-1) && screens.push(name));
  await page.addInitScript(() => {
    if (!location.pathname.startsWith('/dashboard/')) return;
    let isUnderDialog = false;
    new MutationObserver(() => {
      const dialog = document.querySelector('dialog h2');
      // The page that a dialog uncovers on closing is no new screen.
      isUnderDialog ||= Boolean(dialog);
      const title = dialog ?? (isUnderDialog ? null : document.querySelector('h1'));
      const field = !dialog && document.querySelector('[name=vaultCode]') ? ', and type one back' : '';
      if (title) Reflect.get(window, 'sawScreen')(title.textContent + field);
    }).observe(document, { subtree: true, childList: true, characterData: true });
  });
  return screens;
}

test('day one takes ten screens at most, with the proofs of a code and of the file', async ({
  page,
  sandbox,
  agentSite,
}) => {
  const screens = await watchScreens(page);
  const email = randomEmail();
  await page.goto('signup');
  await expect(page.getByRole('main')).toContainText(/you approve each agent with keys.*stays when people leave/);
  await expect(page.getByRole('main')).not.toContainText(/vault|passkey|recovery file|contract/i);
  await steps.fillDetails(page, email);
  await expect(page.getByRole('main')).toContainText('A passkey unlocks them');
  await expect(page.getByRole('main')).not.toContainText(/vault|recovery file|contract/i);
  const codes = await steps.protectKeys(page);
  await steps.proveFile(page);

  await steps.openMail(page, email);
  await steps.button(page, 'Verify email').click();
  await expect(page.getByLabel('Email')).toHaveValue(email);
  await page.getByLabel('Password').fill(PASSWORD);
  await steps.button(page, 'Sign in').click();
  await expect(page.getByText(`${sandbox.origin}/mcp`).first()).toBeVisible();

  const agent = new Agent({ origin: sandbox.origin, name: 'Ledger helper', redirectUri: `${agentSite}/callback` });
  await page.goto(await agent.requestConsent());
  await steps.approveWithCode(page, codes[0]);
  await steps.finishAtAgent(page, agent);
  expect(await agent.witness(randomHash())).toHaveProperty('status', 'finalized');
  expect(screens).toEqual(expect.arrayContaining(['Create your organisation', 'Verify your email', 'Overview']));
  expect(screens.length, screens.join(' → ')).toBeLessThanOrEqual(10);
});
