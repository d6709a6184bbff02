import { writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { isSignedBy } from '../sandbox/chain/ed25519.ts';
import { listWitnesses } from '../sandbox/chain/witnesses.ts';
import { sha256 } from '../test/support/evidence.ts';
import { randomHash } from '../test/support/sandbox.ts';
import { expect, NO_ANSWER, test } from './support/fixtures.ts';
import * as steps from './support/steps.ts';

const { alertOf, asFile, button, link, rewriteAnswer, unlockWith } = steps;
const CONTENT = 'Minutes of the confidential meeting';

async function witness(
  page: Page,
  code: string,
  file: string | ReturnType<typeof asFile> = asFile(CONTENT, 'minutes.txt'),
) {
  await page.getByLabel('File to witness').setInputFiles(file);
  await button(page, 'Witness file').click();
  await unlockWith(page, code);
}

test('a file is witnessed with the signing key and never leaves; it can be checked, opened and receipted', async ({
  page,
  org,
  otherBrowser,
}) => {
  const sent: string[] = [];
  page.on('request', (request) => sent.push(request.url(), request.postData() ?? ''));
  await page.goto('witnesses');
  await witness(page, org.code);
  await expect(page.locator('tbody tr')).toContainText('The organisation’s own key');
  await expect(link(page, 'Open the witness')).toBeFocused();
  await expect(button(page, 'Witness file')).toBeHidden();
  expect(sent.join()).not.toMatch(/confidential|minutes\.txt/);

  await steps.dropFile(page.getByLabel('File to look up'), Buffer.from(`${CONTENT}.`));
  await expect(page.getByText('No witness found')).toBeVisible();
  await steps.dropFile(page.getByLabel('File to look up'), Buffer.from(CONTENT));
  await expect(page.locator('section', { hasText: 'Look-up' })).toContainText(
    /Witnessed \d.*Signed by: The organisation’s own key.*verified the signature.*does not prove/,
  );
  await link(page, 'Open the witness').click();
  const receipt = JSON.parse((await steps.downloaded(page, button(page, 'Download receipt'))).text);
  expect(receipt).toMatchObject({
    contract: org.address,
    dataHash: sha256(CONTENT),
    signerPublicKey: org.signing.publicKey,
  });
  expect(isSignedBy(org.signing.publicKey, receipt.payload, receipt.signature)).toBe(true);

  const address = (await link(page, /\/check\?/).getAttribute('href'))!;
  expect(await steps.printed(page, button(page, 'Print certificate'))).toMatch(/minutes\.txt.*does not prove/s);
  expect(await steps.readQr(page.getByRole('img', { name: 'The link' }))).toBe(address);
  for (const format of ['A4', 'Letter']) {
    const pdf = await page.pdf({ format, margin: { top: '20mm', bottom: '20mm', left: '20mm', right: '20mm' } });
    expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
  }
  if (process.env.SCREENSHOTS) await page.screenshot({ path: 'screenshots/certificate.png' });
  const outsider = await otherBrowser.newPage();
  await outsider.goto(address);
  await outsider.getByLabel('File to check').setInputFiles(asFile(CONTENT));
  await expect(steps.passOf(outsider)).toContainText(new RegExp(`This file was witnessed on .*${org.address}`));

  await page.emulateMedia({ media: 'screen' });
  await page.goto('witnesses');
  await page.getByLabel('File to witness').setInputFiles(asFile(CONTENT, 'again.txt'));
  await expect(page.getByText('is witnessed already')).toBeVisible();
});

test('a file over 64 MiB is streamed with progress, can be cancelled, and needs WebAssembly', async ({
  page,
  org,
  sandbox,
}, testInfo) => {
  const content = Buffer.alloc(2 ** 26 + 12_345, 'not a divisor');
  const path = testInfo.outputPath('large.bin');
  writeFileSync(path, content);
  // Holding the worker's script back keeps the first try unfinished, however fast the machine.
  await page.route('**/hash-worker-*', () => undefined);
  await page.goto('witnesses');
  await page.getByLabel('File to witness').setInputFiles(path);
  await expect(page.getByRole('progressbar')).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(page.getByRole('progressbar')).toBeHidden();
  await page.unrouteAll({ behavior: 'ignoreErrors' });

  await page.route('**/hash-worker-*', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `delete self.WebAssembly;${await response.text()}` });
  });
  await page.reload();
  await page.getByLabel('File to witness').setInputFiles(path);
  await expect(alertOf(page)).toContainText('needs WebAssembly, which is switched off');
  await page.unrouteAll({ behavior: 'ignoreErrors' });
  await page.reload();

  await page.evaluate(() => {
    new MutationObserver(() => (document.body.dataset.progress = 'moved')).observe(document.body, {
      subtree: true,
      attributeFilter: ['value'],
    });
  });
  await witness(page, org.code, path);
  await expect(page.getByText('is witnessed')).toBeVisible();
  await expect(page.locator('body')).toHaveAttribute('data-progress');
  expect(listWitnesses(sandbox, org.address, {}).witnesses).toMatchObject([{ dataHash: sha256(content) }]);
});

for (const [step, reload] of [
  ['propose', false],
  ['sign', false],
  ['finalize', false],
  ['finalize', true],
] as const) {
  test(`a lost answer at ${step}${reload ? ', then a reload,' : ''} still gives exactly one witness`, async ({
    page,
    org,
    sandbox,
    errors,
  }) => {
    errors.allow(NO_ANSWER);
    const keys: string[] = [];
    page.on('request', (request) => request.url().endsWith(step) && keys.push(request.headers()['idempotency-key']));
    await steps.loseAnswer(page, `**/${step}`);
    await page.goto('witnesses');
    await witness(page, org.code);
    await expect(alertOf(page)).toContainText('never two');
    await (reload ? page.reload().then(() => witness(page, org.code)) : button(page, 'Try again').click());
    await expect(page.getByText('is witnessed')).toBeVisible();
    expect(keys).toEqual([keys[0], keys[0]]);
    expect(listWitnesses(sandbox, org.address, {}).witnesses).toHaveLength(1);
  });
}

test('a lost finalize answer, a gateway’s 404 and a retry give one witness', async ({ page, org, sandbox, errors }) => {
  errors.allow(NO_ANSWER, /status of 404/);
  await steps.loseAnswer(page, '**/finalize');
  await page.goto('witnesses');
  await witness(page, org.code);
  await expect(alertOf(page)).toContainText('offline');
  await page.route(
    '**/finalize',
    (route) => route.fulfill({ status: 404, contentType: 'text/plain', body: 'Not Found' }),
    { times: 1 },
  );
  await button(page, 'Try again').click();
  await expect(alertOf(page)).toContainText(/could not be reached.*never two.*proxy/);
  await button(page, 'Try again').click();
  await expect(page.getByText('is witnessed')).toBeVisible();
  expect(listWitnesses(sandbox, org.address, {}).witnesses).toHaveLength(1);
});

test('a pasted fingerprint is witnessed once, and the outcome says that no file was read', async ({
  page,
  org,
  sandbox,
  errors,
}) => {
  const field = page.getByLabel('Fingerprint', { exact: true });
  await page.goto('witnesses');
  await button(page, 'Paste a fingerprint instead').click();
  await field.fill(sha256(CONTENT).slice(1));
  await button(page, 'Witness fingerprint').click();
  await expect(alertOf(page)).toContainText('has 63');
  await field.fill(`${sha256(CONTENT).toUpperCase()}  minutes.txt`);
  await button(page, 'Witness fingerprint').click();
  await expect(page.getByRole('dialog')).toContainText(sha256(CONTENT));
  await unlockWith(page, org.code);
  await expect(page.getByText('This fingerprint is witnessed. No file was read.')).toBeVisible();
  await field.fill(sha256(CONTENT));
  await field.press('Enter');
  await expect(page.getByText(/witnessed already.*No file was read/)).toBeVisible();

  // This browser's note of the witness prevents a second one, but only the server can confirm the first.
  errors.allow(/ERR_FAILED/);
  await page.route('**/contracts/*/witnesses**', (route) => route.abort());
  await field.fill(sha256(CONTENT).toUpperCase());
  await button(page, 'Witness fingerprint').click();
  await expect(alertOf(page)).toContainText(/Could not check.*makes no second one/);
  await expect(page.getByText('witnessed already')).toBeHidden();
  expect(listWitnesses(sandbox, org.address, {}).witnesses).toMatchObject([{ dataHash: sha256(CONTENT) }]);
});

test('a payload that is anything else is not signed', async ({ page, org }) => {
  const ownerMessage = `{"op":1,"contract":"${org.address}","nonce":1,"newKey":"${randomHash()}"}`;
  await rewriteAnswer(page, '**/propose', (intent) => ({ ...intent, payload: ownerMessage }));
  const urls: string[] = [];
  page.on('request', (request) => urls.push(request.url()));
  await page.goto('witnesses');
  await witness(page, org.code);
  await expect(alertOf(page)).toContainText('Nothing was signed');
  expect(urls.filter((url) => url.endsWith('/sign'))).toEqual([]);
});

test('an empty file, a paused contract and a revoked key each get a clear result, and the key is replaced there', async ({
  page,
  org,
  errors,
}) => {
  errors.allow(/status of 409/);
  await page.goto('witnesses');
  await page.getByLabel('File to witness').setInputFiles(asFile(''));
  await expect(alertOf(page)).toContainText('This file is empty');
  // The pause comes at the last moment, because a page that had heard of it would not offer the button.
  await page.route(
    '**/witnesses/propose',
    async (route) => {
      await org.operate({ kind: 'pause' });
      await route.continue();
    },
    { times: 1 },
  );
  await witness(page, org.code);
  await expect(alertOf(page)).toContainText('Recording is paused');
  await org.operate({ kind: 'unpause' });
  await org.operate({ kind: 'revoke', key: org.signing.publicKey });
  await page.reload();
  await page.getByLabel('File to witness').setInputFiles(asFile(CONTENT));
  await expect(alertOf(page)).toContainText('signing key is revoked');
  await button(page, 'Make a new signing key').click();
  await unlockWith(page, org.code);
  await expect(page.getByText('signing key is active')).toBeVisible();
  await witness(page, org.code);
  await expect(page.getByText('is witnessed')).toBeVisible();
});

test('the list is newest first, paged, and filtered from the overview’s chart', async ({ page, org }) => {
  const [busy, quiet] = [await org.connectAgent({ name: 'Busy' }), await org.connectAgent({ name: 'This browser' })];
  const hashes = Array.from({ length: 26 }, randomHash);
  for (const hash of hashes) await busy.witness(hash);
  await quiet.witness(randomHash());
  await page.goto('witnesses');
  const rows = page.locator('tbody tr');
  await expect(rows).toHaveCount(25);
  await expect(rows.first()).toContainText('Agent “This browser”');
  await button(page, 'Next').click();
  await expect(rows).toContainText([hashes[1].slice(0, 8), hashes[0].slice(0, 8)]);
  await link(page, 'Overview').click();
  await link(page, 'Agent “This browser” 1').click();
  await expect(rows).toHaveText([/Agent “This browser”/]);
});

test('the browser does not take the server’s word for a signature or a match', async ({ page, org }) => {
  const real = await (await org.connectAgent()).witness(randomHash());
  await rewriteAnswer(page, /dataHash=/, () => ({ witnesses: [{ ...real, dataHash: sha256(CONTENT) }] }));
  await page.goto('witnesses');
  await page.getByLabel('File to look up').setInputFiles(asFile(CONTENT));
  await expect(alertOf(page)).toContainText('does not name');
  await rewriteAnswer(page, '**/v1/contracts/**', (found) => ({ ...found, signerPublicKey: org.signing.publicKey }));
  await page.goto(`witnesses/${real.id}`);
  await expect(alertOf(page)).toContainText('does not verify');
});

test('the screen appears only where the config turns it on', async ({ page, org: _signedIn }) => {
  await page.route('**/config.json', (route) => route.fulfill({ path: 'dist/config.json' }));
  await page.goto('witnesses');
  await expect(steps.heading(page, 'Witnesses are off')).toBeVisible();
  await expect(link(page, 'Witnesses')).toHaveCount(0);
});
