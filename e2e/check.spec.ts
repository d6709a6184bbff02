import { newKeyPair, signText } from '../sandbox/chain/ed25519.ts';
import { holdReleasedWitness, RELEASED } from '../test/support/released-receipt.ts';
import { expect, NO_ANSWER, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import { alertOf, asFile, button } from './support/steps.ts';

const { receipt, receiptPath, filePath } = RELEASED;

test.use({ timezoneId: 'UTC' });

test('an outsider with no account and no storage checks a first-release receipt, and each failure has its answer', async ({
  page,
  sandbox,
  errors,
}) => {
  errors.allow(NO_ANSWER, /status of 404/);
  holdReleasedWitness(sandbox);
  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, { value: undefined });
  });
  const asked = new Set<string>();
  page.on('request', (request) => request.resourceType() === 'fetch' && asked.add(new URL(request.url()).pathname));
  const [receiptField, fileField] = [page.getByLabel('Receipt'), page.getByLabel('File to check')];
  const pass = page.getByText('This file was witnessed');
  async function expectAlert(words: string | RegExp) {
    await expect(alertOf(page)).toContainText(words);
    await expect(pass).toHaveCount(0);
  }

  await page.goto('check');
  await receiptField.setInputFiles(receiptPath);
  await fileField.setInputFiles(filePath);
  await expect(page.getByRole('status')).toHaveText(
    `This file was witnessed on 20 December 2026 at 03:56:37 UTC, on contract ${receipt.contract}.`,
  );
  await inspect(page, 'check', 'does not prove');
  expect([...asked]).toEqual([`/v1/contracts/${receipt.contract}/witnesses/${receipt.id}`]);

  await fileField.setInputFiles(asFile('Other minutes'));
  await expectAlert('not the file that was witnessed');
  await fileField.setInputFiles(filePath);
  const { publicKey, privateKey } = newKeyPair();
  const payload = receipt.payload.replace(receipt.id, 'invented');
  for (const [change, words] of [
    [{ type: 'invoice' }, 'not a witness receipt'],
    [{ signerPublicKey: publicKey }, /altered or forged.*does not verify/],
    [{ createdAt: '2001-01-01T00:00:00Z' }, /time is wrong.*20 December 2026/],
    [{ signerPublicKey: publicKey, signature: signText(privateKey, receipt.payload) }, /altered or forged.*differs/],
    [
      { id: 'invented', payload, signerPublicKey: publicKey, signature: signText(privateKey, payload) },
      'does not show the witness',
    ],
  ] as const) {
    await receiptField.setInputFiles(asFile(JSON.stringify({ ...receipt, ...change })));
    await expectAlert(words);
  }

  await page.route('**/v1/**', (route) => route.abort());
  await receiptField.setInputFiles(receiptPath);
  await expectAlert(/could not be checked.*offline/);
  for (const [body, words] of [
    ['Not Found', /could not be checked.*proxy/],
    ['{"message":"Cannot GET /v1/contracts"}', /could not be checked.*does not offer/],
  ] as const) {
    await page.route('**/v1/**', (route) => route.fulfill({ status: 404, body }));
    await button(page, 'Try again').click();
    await expectAlert(words);
  }
  await inspect(page, 'check-failed', 'could not be checked');
  await page.unrouteAll();
  await button(page, 'Try again').click();
  await expect(pass).toBeVisible();

  await page.goto(`check?contract=${receipt.contract}&witness=${receipt.id}`);
  await fileField.setInputFiles(asFile('Other minutes'));
  await expectAlert('not the file that was witnessed');
  await page.goto(`check?contract=${receipt.contract.slice(0, 20)}`);
  await expectAlert('cut short');
});
