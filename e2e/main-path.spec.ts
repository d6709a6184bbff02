import { isSignedBy } from '../sandbox/chain/ed25519.ts';
import { Agent } from '../sandbox/mcp/agent.ts';
import { randomEmail, randomHash } from '../test/support/sandbox.ts';
import { expect, SIGNED_OUT, test } from './support/fixtures.ts';
import {
  addAuthenticator,
  approveWithCode,
  button,
  finishAtAgent,
  heading,
  link,
  restore,
  row,
  signUp,
  verifyAndSignIn,
} from './support/steps.ts';

test('with a passkey: sign up, approve the official MCP client with one prompt, and it witnesses', async ({
  page,
  sandbox,
  agentSite,
}) => {
  const { prompts } = await addAuthenticator(page);
  const email = randomEmail();
  await page.goto('signup');
  await signUp(page, email, { passkey: true });
  await verifyAndSignIn(page, email);
  await expect(heading(page, 'Connect your first agent')).toBeVisible();
  await expect(page.getByRole('main')).not.toContainText(/not backed up|Add a passkey/);

  const agent = new Agent({ origin: sandbox.origin, name: 'Ledger helper', redirectUri: `${agentSite}/callback` });
  await page.goto(await agent.requestConsent());
  await page.getByText('Show the exact messages').click();
  const { newKey } = JSON.parse(await page.locator('pre').first().innerText());
  prompts.count = 0;
  const posted = page.waitForRequest((request) => request.method() === 'POST');
  await button(page, 'Approve').click();
  await finishAtAgent(page, agent);

  expect(prompts.count).toBe(1);
  expect((await posted).isNavigationRequest()).toBe(true);
  expect(Object.keys((await posted).postDataJSON())).toEqual([
    'addOwnerSignature',
    'revokeOwnerSignature',
    'revokeNonce',
  ]);
  const witness = await agent.witness(randomHash());
  expect(isSignedBy(newKey, witness.payload, witness.signature)).toBe(true);
});

test('with no passkey: from the sandbox page to the demo agent’s witness, then into an empty browser', async ({
  page,
  otherBrowser,
  errors,
}) => {
  const email = randomEmail();
  await page.goto('/');
  await expect(page.getByText('This is a sandbox')).toBeVisible();
  await link(page, 'Create an organisation').click();
  const { codes, file } = await signUp(page, email);
  await verifyAndSignIn(page, email);

  await page.goto('/');
  await button(page, 'Connect a demo agent').click();
  await approveWithCode(page, codes[2]);
  await expect(page.getByText('Signed a witness.').first()).toBeVisible();
  await page.goto('./');
  await expect(row(page, 'Agent “Demo agent” was connected')).toBeVisible();

  errors.allow(SIGNED_OUT);
  const elsewhere = await otherBrowser.newPage();
  await elsewhere.goto('restore');
  await restore(elsewhere, file.path, codes[0]);
  await expect(heading(elsewhere, 'Keys restored')).toBeVisible();
});
