import { newKeyPair } from '../sandbox/chain/ed25519.ts';
import { randomHash } from '../test/support/sandbox.ts';
import { expect, NO_ANSWER, test } from './support/fixtures.ts';
import { alertOf, button, link, row, unlockWith } from './support/steps.ts';

test('three agents in a row, disconnected oldest first: none can witness, and no agent key is active', async ({
  page,
  org,
}) => {
  const names = ['First', 'Second', 'Third'];
  const agents = [];
  for (const name of names) agents.push(await org.approveAgent(page, name));
  await agents[0].witness(randomHash());
  await page.goto('agents');
  await expect(row(page, 'First')).not.toContainText(agents[0].key.slice(0, 8));
  for (const name of names) await button(row(page, name), 'Details').click();
  await expect(page.getByRole('listitem').filter({ hasText: 'Disconnect' })).toHaveText([
    new RegExp(
      `First 127\\.0\\.0\\.1.*Last used \\d.*Record witnesses.*Connected\\d.*${agents[0].key.slice(0, 8)}.*no longer works`,
    ),
    /Second.*Not used yet.*no longer works/,
    /Third.*revoked by itself/,
  ]);
  for (const name of names) {
    await button(row(page, name), 'Disconnect').click();
    await unlockWith(page, org.code);
    await expect(page.getByText(`“${name}” is disconnected. The contract shows its key revoked.`)).toBeVisible();
  }
  for (const agent of agents) await expect(agent.witness(randomHash())).rejects.toThrow();
  expect(await org.activeKeys()).toEqual([org.signing.publicKey]);
});

test('success is not reported until the contract shows the key revoked', async ({ page, org }) => {
  await org.connectAgent({ name: 'Stale one' });
  await org.connectAgent();
  await page.route('**/v1/keys/revoke', (route) => route.fulfill({ json: {} }));
  await page.clock.install();
  await page.goto('agents');
  await button(row(page, 'Stale one'), 'Disconnect').click();
  await unlockWith(page, org.code);
  await expect(page.getByText('Waiting for the chain')).toBeVisible();
  await page.clock.fastForward(100_000);
  await expect(alertOf(page)).toContainText('does not show it yet');
  await expect(page.getByText('1 key left behind')).toBeVisible();
});

test('a key that the contract does not list is not reported as revoked', async ({ page, org, sandbox }) => {
  const { key } = await org.connectAgent();
  sandbox.db.run('DELETE FROM signingKeys WHERE publicKey = ?', key);
  await page.goto('agents');
  await button(page, 'Disconnect').click();
  await unlockWith(page, org.code);
  await expect(page.getByText('is disconnected')).toContainText('does not list 1 key');
});

test('without the keys the grant still ends, and the screen says what remains', async ({ page, newOrg }) => {
  const agent = await newOrg.connectAgent({ name: 'Stale one' });
  await newOrg.connectAgent();
  await newOrg.signInto(page.context());
  await page.goto('agents');
  await button(row(page, 'Stale one'), 'Details').click();
  await expect(row(page, 'Stale one')).toContainText('cannot tell whether');
  await button(row(page, 'Stale one'), 'Disconnect').click();
  await button(page, 'End access without revoking').click();
  await expect(page.getByText('1 key is still active on the contract')).toBeVisible();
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
  await button(page, 'Revoke 2 keys').click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([/First/, /Second/]);
  await unlockWith(page, org.code);
  await expect(page.getByText('The contract shows 2 keys revoked.')).toBeVisible();
  expect(await org.activeKeys()).toEqual([org.signing.publicKey, colleague]);
  await link(page, 'Keys').click();
  await expect(page.getByRole('listitem')).toHaveText([
    /This browser/,
    /Unrecognised/,
    /RevokedFirst/,
    /RevokedSecond/,
  ]);
});

test('the emergency stop shows progress, and is resumed after a failure and a reload', async ({
  page,
  org,
  errors,
}) => {
  errors.allow(NO_ANSWER);
  for (const name of ['A', 'B', 'C', 'D']) await org.connectAgent({ name });
  let revokes = 0;
  await page.route('**/v1/keys/revoke', (route) => (++revokes === 2 ? route.abort() : route.continue()));
  await page.goto('agents');
  await button(page, 'Emergency stop').click();
  await unlockWith(page, org.code);
  await expect(page.getByText('5 of 8')).toBeVisible();
  await expect(alertOf(page)).toContainText('does only what remains');
  expect(await org.sessions()).toEqual([]);

  await page.reload();
  await button(page, 'Revoke 2 keys').click();
  await unlockWith(page, org.code);
  await expect(page.getByText('The contract shows 2 keys revoked.')).toBeVisible();
  expect(await org.activeKeys()).toEqual([org.signing.publicKey]);
});
