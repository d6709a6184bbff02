import { newKeyPair } from '../sandbox/chain/ed25519.ts';
import { randomHash } from '../test/support/sandbox.ts';
import { expect, NO_ANSWER, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import { alertOf, button, link, row, unlockWith } from './support/steps.ts';

test('three agents in a row, disconnected oldest first: none can witness, and no agent key is active', async ({
  page,
  org,
}) => {
  const names = ['First', 'Second', 'Third'];
  const agents = [];
  for (const name of names) agents.push(await org.approveAgent(page, name));
  const { dataHash } = await agents[0].witness(randomHash());
  await page.goto('agents');
  await expect(page.locator('tbody tr')).toHaveText([
    /First.*A computer.*Today.*Just now/,
    /Second.*Not yet/,
    /Third.*Not yet/,
  ]);
  for (const name of names) {
    await button(row(page, name), 'Disconnect').click();
    await unlockWith(page, org.code);
    await expect(
      page.getByText(`“${name}” is disconnected, and can record nothing more. Its key is revoked.`),
    ).toBeVisible();
  }
  for (const agent of agents) await expect(agent.witness(randomHash())).rejects.toThrow();
  expect(await org.activeKeys()).toEqual([org.signing.publicKey]);

  await page.goto(`agents/${agents[0].key}`);
  await expect(page.getByRole('main')).toContainText(
    /Disconnected.*Calls itself “First”.*Record witnesses.*Approved withVault code \d.*Last usedToday.*Revoked/,
  );
  await expect(page.locator('tbody tr')).toHaveText([new RegExp(dataHash.slice(0, 8))]);
  await inspect(page, 'agent-disconnected', 'Recent witnesses');
  await page.goto('agents?connect');
  await inspect(page, 'agents-connect', 'Add custom connector');
});

test('success is not reported until the contract shows the key revoked', async ({ page, org }) => {
  await org.connectAgent({ name: 'Stale one' });
  await org.connectAgent();
  await page.route('**/v1/keys/revoke', (route) => route.fulfill({ json: {} }));
  await page.clock.install();
  await page.goto('agents');
  await button(row(page, 'Stale one'), 'Disconnect').click();
  await unlockWith(page, org.code);
  await expect(page.getByText('Witnium is confirming this')).toBeVisible();
  await page.clock.fastForward(100_000);
  await expect(alertOf(page)).toContainText(/Its key is still listed.*has not confirmed it yet/);
  await link(page, 'Keys').click();
  await expect(page.getByText('1 key left behind')).toBeVisible();
});

test('a key that the contract does not list is not reported as revoked', async ({ page, org, sandbox }) => {
  const { key } = await org.connectAgent();
  sandbox.db.run('DELETE FROM signingKeys WHERE publicKey = ?', key);
  await page.clock.install();
  await page.goto('agents');
  await button(page, 'Disconnect').click();
  await unlockWith(page, org.code);
  await expect(page.getByText('Waiting to see whether a new key')).toBeVisible();
  await page.clock.fastForward(100_000);
  await expect(page.getByRole('status').filter({ hasText: 'is disconnected' })).toContainText('does not list 1 key');
});

test('without the keys the grant still ends, and the screen says what remains', async ({ page, newOrg }) => {
  const agent = await newOrg.connectAgent({ name: 'Stale one' });
  await newOrg.connectAgent();
  await newOrg.signInto(page.context());
  await page.goto('agents');
  await button(row(page, 'Stale one'), 'Disconnect').click();
  await expect(page.getByRole('dialog').getByRole('button')).toHaveText(['Disconnect now', 'Cancel']);
  await button(page, 'Disconnect now').click();
  await expect(page.getByRole('status').filter({ hasText: 'is disconnected' })).toContainText(
    /can record nothing more.*Its key is still listed. You can revoke it later, in a browser that has your keys/,
  );
  await expect(page.getByText(/left behind|Restore/)).toHaveCount(0);
  await expect(agent.witness(randomHash())).rejects.toThrow();
  expect(await newOrg.activeKeys()).toContain(agent.key);
});

test('keys of agents that left by themselves are revoked together from the overview; an unrecognised key is not', async ({
  page,
  org,
}) => {
  const agents = [await org.approveAgent(page, 'First'), await org.approveAgent(page, 'Second')];
  const colleague = newKeyPair().publicKey;
  await org.operate({ kind: 'add', key: colleague });
  for (const agent of agents) await agent.disconnect();
  await page.goto('./');
  await button(page, 'Show 1 more notice').click();
  await button(page, 'Revoke 2 keys').click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([/First/, /Second/]);
  await unlockWith(page, org.code);
  await expect(page.getByText('The 2 keys are revoked.')).toBeVisible();
  expect(await org.activeKeys()).toEqual([org.signing.publicKey, colleague]);
  await link(page, 'Keys').click();
  await expect(page.locator('tbody tr')).toHaveText([
    /This browser/,
    /Not accounted for/,
    /First.*Revoked/,
    /Second.*Revoked/,
  ]);
});

test('a stop that cannot revoke names the keys that remain, and is finished after a reload with an empty list', async ({
  page,
  org,
  errors,
}) => {
  errors.allow(/status of 400/);
  for (const name of ['Alpha', 'Beta', 'Gamma']) await org.connectAgent({ name });
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/v1/keys/revoke', async (route) => {
    await released;
    await route.fulfill({ status: 400, json: { message: 'Not today.' } });
  });
  await page.goto('agents');
  await button(page, 'Emergency stop').click();
  await unlockWith(page, org.code);
  await expect(page.getByRole('progressbar', { name: 'Revoking keys' })).toBeVisible();
  release();
  await expect(alertOf(page)).toContainText(
    /3 agents are disconnected.*2 keys are still listed.*Alpha.*Beta.*Not today/,
  );
  await inspect(page, 'agents-stop-incomplete', 'Not today');

  await page.unrouteAll();
  await page.reload();
  await expect(page.getByText('No agents are connected')).toBeVisible();
  await button(page, 'Emergency stop').click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([/Alpha/, /Beta/]);
  await unlockWith(page, org.code);
  await expect(page.getByText('key that this browser knows is revoked')).toBeVisible();
  expect(await org.activeKeys()).toEqual([org.signing.publicKey]);
});

test('with the sessions routes down, a stop after a reload still revokes the keys', async ({ page, org, errors }) => {
  errors.allow(NO_ANSWER);
  const agent = await org.approveAgent(page);
  await page.route(/\/v1\/oauth\/sessions/, (route) => route.abort());
  await page.goto('agents');
  await button(page, 'Emergency stop').click();
  await inspect(page, 'agents-stop-list-down', 'cannot be read just now');
  await unlockWith(page, org.code);
  await expect(alertOf(page).filter({ hasText: 'Could not check which agents are connected' })).toContainText(
    'this browser knows is revoked',
  );
  await expect(agent.witness(randomHash())).rejects.toThrow();
  expect(await org.activeKeys()).toEqual([org.signing.publicKey]);
});

test('an agent that is approved while the dialog is open is stopped too', async ({ page, org }) => {
  await org.connectAgent();
  await page.goto('agents');
  await button(page, 'Emergency stop').click();
  await expect(page.getByRole('dialog')).toContainText(/any that connects before the stop has finished.*Test agent/);
  const latecomer = await org.connectAgent({ name: 'Latecomer' });
  await unlockWith(page, org.code);
  await expect(
    page.getByText('2 agents are disconnected, and can record nothing more. Their keys are revoked.'),
  ).toBeVisible();
  await expect(latecomer.witness(randomHash())).rejects.toThrow();
  expect(await org.activeKeys()).toEqual([org.signing.publicKey]);
});
