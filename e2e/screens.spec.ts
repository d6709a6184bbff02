// Walks every screen. Set SCREENSHOTS=1 to keep a picture of each in screenshots/.
import { TOTP } from 'otpauth';
import { newKeyPair } from '../sandbox/chain/ed25519.ts';
import { randomEmail, randomHash } from '../test/support/sandbox.ts';
import { expect, NO_ANSWER, SIGNED_OUT, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import { Org } from './support/org.ts';
import * as steps from './support/steps.ts';

const { alertOf, asFile, button, heading, link, unlockWith } = steps;
const LONG = 'Internationale Gesellschaft für Prüfmittelüberwachungsdokumentationssysteme und Partner mbH & Co. KG';

test('signup', async ({ page }) => {
  await steps.addAuthenticator(page);
  const email = randomEmail();
  await page.goto('signup');
  await page.getByLabel('Password').fill('password');
  await button(page, 'Continue').click();
  await inspect(page, 'signup-details', 'Very weak');
  await steps.fillDetails(page, email, LONG);
  await inspect(page, 'signup-passkey', 'Add a passkey');
  await steps.enrolPasskey(page);
  const codes = await steps.shownCodes(page);
  await inspect(page, 'signup-codes', 'I have saved them');
  await button(page, 'I have saved them').click();
  await steps.typeBack(page, '123456');
  await inspect(page, 'signup-type-back', 'looks like a two-step');
  await steps.typeBack(page, codes[0]);
  await inspect(page, 'signup-file', 'Save your recovery file');
  await button(page, 'Do this later').click();
  await inspect(page, 'signup-email', 'Open the mailbox');
  await link(page, 'Open the mailbox').click();
  await inspect(page, 'sandbox', 'This is a sandbox');
  await steps.openMail(page, email);
  await inspect(page, 'verify', 'Your keys are not backed up');
});

test('signing in and restoring', async ({ page, newOrg, errors }) => {
  errors.allow(SIGNED_OUT);
  await page.goto('login');
  await steps.signIn(page, newOrg.email, 'not the password');
  await inspect(page, 'login', 'That email or password is not right');
  for (const [path, shows] of [
    ['magic', 'Send link'],
    ['magic?token=x', 'works once'],
    ['forgot', 'Send link'],
    ['reset?token=x', 'New password'],
    ['nowhere', 'no such page'],
  ]) {
    await page.goto(path);
    await inspect(page, path.replace('?token=x', '-link'), shows);
  }
  await page.goto('restore');
  await steps.restore(page, newOrg.file, `${newOrg.code.slice(0, -1)}U`);
  await inspect(page, 'restore', 'group 8');
  await steps.restore(page, newOrg.file, newOrg.code);
  await inspect(page, 'restored', 'Keys restored');
  await page.reload();
  await page.getByLabel('Recovery file').setInputFiles(asFile(JSON.stringify(await newOrg.version1())));
  await button(page, 'Restore keys').click();
  await inspect(page, 'restore-replace', 'would go');
});

test('two-step', async ({ page, org, errors }) => {
  errors.allow(SIGNED_OUT);
  await page.goto('security');
  await inspect(page, 'security', 'Set up two-step');
  await button(page, 'Set up two-step').click();
  await inspect(page, 'security-qr', 'Cannot scan?');
  await page
    .getByLabel('Authenticator code')
    .fill(new TOTP({ secret: await page.locator('main code').innerText() }).generate());
  await button(page, 'Verify').click();
  await inspect(page, 'security-codes', 'Save your two-step backup codes');
  await button(page, 'I have saved them').click();
  await button(page, 'Sign out').click();
  await steps.signIn(page, org.email);
  await inspect(page, 'second-step', 'six digits');
});

test('consent', async ({ page, newOrg, errors }) => {
  errors.allow(/status of 410/);
  await newOrg.signInto(page.context());
  await newOrg.openRequest(page, { name: LONG, scope: 'witnesses:write' });
  await inspect(page, 'consent-no-keys', 'not in this browser');
  await newOrg.storeKeys(page);
  await newOrg.openRequest(page, { redirectUri: 'https://ledger-helper.example/callback' });
  await expect(button(page, 'Approve')).toBeEnabled();
  await inspect(page, 'consent', 'Approve');
  await button(page, 'Approve').click();
  await inspect(page, 'consent-unlock', 'Approve this agent?');
  await steps.rewriteAnswer(page, '**/sign-keys', (request) => ({
    ...request,
    newKey: newOrg.owner.publicKey,
    scopes: ['billing:write'],
  }));
  await page.reload();
  await inspect(page, 'consent-refused', 'cannot be approved');
  await page.unrouteAll();
  await page.goto('consent/over');
  await inspect(page, 'consent-ended', 'cannot be opened here');
});

test('empty and failed states', async ({ page, newOrg, errors }) => {
  errors.allow(NO_ANSWER);
  await newOrg.signInto(page.context());
  await page.goto('./');
  await inspect(page, 'overview-no-keys', 'Connect your first agent');
  await newOrg.storeKeys(page, { proved: false });
  for (const [path, shows] of [
    ['agents', 'No agents'],
    ['witnesses', 'No witnesses yet'],
    ['keys/log', 'Nothing signed'],
    ['backup', 'Could I recover'],
  ]) {
    await page.goto(path);
    await inspect(page, `${path.replace('/', '-')}-empty`, shows);
  }
  await button(page, 'Remove keys from this browser').click();
  await inspect(page, 'backup-remove', 'only copy');
  await page.route('**/v1/oauth/sessions', (route) => route.abort());
  await page.goto('agents');
  await inspect(page, 'agents-failed', 'could not be reached');
  await page.route('**/v1/account', (route) => route.abort());
  await page.reload();
  await expect(alertOf(page).filter({ hasText: 'could not be loaded' })).toBeVisible();
  await inspect(page, 'account-failed', 'could not be loaded');
});

test('a busy organisation with long names', async ({ page, sandbox, agentSite }) => {
  const org = await Org.create(sandbox, agentSite, LONG);
  await org.settleIn(page);
  const leaver = await org.approveAgent(page, 'Invoice checker');
  await leaver.witness(randomHash());
  await org.operate({ kind: 'add', key: newKeyPair().publicKey });
  await (await org.connectAgent({ name: LONG })).witness(randomHash());
  await org.approveAgent(page);
  await leaver.disconnect();

  await page.goto('./');
  await inspect(page, 'overview', 'Invoice checker');
  await link(page, 'Agents').click();
  await inspect(page, 'agents', 'Last used');
  await button(page, 'Emergency stop').click();
  await inspect(page, 'agents-stop', 'Stop every agent?');
  await page.goto('keys');
  await inspect(page, 'keys', 'Not accounted for');
  await link(page, 'signed messages').click();
  await button(page, 'Show message').first().click();
  await inspect(page, 'keys-log', 'revoke in advance');
});

test('witnesses and backup', async ({ page, org }) => {
  await steps.addAuthenticator(page);
  await page.goto('witnesses');
  await page.getByLabel('File to witness').setInputFiles(asFile('minutes', `${LONG}.pdf`));
  await button(page, 'Witness file').click();
  await unlockWith(page, org.code);
  await expect(page.getByText('is witnessed')).toBeVisible();
  await page.getByLabel('File to look up').setInputFiles(asFile('minutes'));
  await inspect(page, 'witnesses', 'verified the signature');
  await link(page, 'Open the witness').click();
  await expect(heading(page, 'What was recorded')).toBeVisible();
  await inspect(page, 'witness', 'verified the signature');

  await page.goto('backup');
  await button(page, 'New passkey').click();
  await unlockWith(page, org.code);
  await steps.enrolPasskey(page);
  await expect(heading(page, 'Passkey 1')).toBeVisible();
  await steps.proveFile(page);
  await inspect(page, 'backup', 'Could I recover');
  if (process.env.SCREENSHOTS) {
    await steps.printed(page, button(page, 'Print sheet'));
    await page.pdf({
      path: 'screenshots/sheet.pdf',
      format: 'A4',
      margin: { top: '1cm', bottom: '1cm', left: '1cm', right: '1cm' },
    });
    await page.emulateMedia({ media: 'screen' });
  }
  await button(page, 'Replace codes').click();
  await inspect(page, 'backup-unlock', 'does not undo');
  await button(page, 'Use passkey').click();
  await inspect(page, 'backup-new-codes', 'I have saved them');
  await page.keyboard.press('Escape');
  await button(page, 'Test my backup').click();
  await inspect(page, 'backup-test', 'Paste its text');
});

test('on a phone the frame takes one line, and its menu folds away after use', async ({ page, org: _signedIn }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await page.goto('./');
  await expect(heading(page, 'Overview')).toBeVisible();
  expect((await page.getByRole('banner').boundingBox())!.height).toBeLessThan(64);
  await button(page, 'Menu').click();
  await expect(button(page, 'Sign out')).toBeVisible();
  await link(page, 'Security').click();
  await expect(heading(page, 'Security')).toBeFocused();
  await expect(page.getByRole('navigation')).toBeHidden();
});
