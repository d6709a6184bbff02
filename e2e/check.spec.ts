import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newKeyPair, signText } from '../sandbox/chain/ed25519.ts';
import { findProgram } from '../scripts/programs.ts';
import { CONTRACT, folderWith, rezipped, savedAs, sealOf, sha256 } from '../test/support/evidence.ts';
import { holdReleasedWitness, holdReleasedZip, RELEASED, RELEASED_ZIP } from '../test/support/released-receipt.ts';
import { randomHash } from '../test/support/sandbox.ts';
import { html, mail, QUOTED, quotedPrintable } from '../test/support/wrappings.ts';
import { dropPaths } from './support/drop-paths.ts';
import { expect, NO_ANSWER, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import { alertOf, asFile, button, downloaded, passOf, printed } from './support/steps.ts';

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
  await expect(passOf(page)).toContainText('This file was witnessed on 20 December 2026 at 03:56:37 UTC.');
  await expect(passOf(page)).toContainText(new RegExp(`minutes\\.txt.*Witnium ID.*${receipt.contract}`));
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('This file was witnessed');
  await expect(pass).toBeFocused();
  await expect(page.getByRole('link', { name: 'Sign in' })).toHaveAttribute('href', '/dashboard/login');
  await inspect(page, 'check', 'A witness is a signed record');
  asked.delete('/dashboard/config.json');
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

  await receiptField.setInputFiles(asFile(mail([QUOTED, quotedPrintable(html(readFileSync(receiptPath, 'utf8')))])));
  await expect(pass).toBeVisible();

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
  await expect(page.getByText('The link may also be a sealed folder’s')).toBeVisible();
  await page.goto(`check?contract=${receipt.contract.slice(0, 20)}`);
  await expectAlert('cut short');
});

test('every pick is read afresh, two files are refused, and a receipt given as the file is named', async ({
  page,
  sandbox,
}) => {
  holdReleasedWitness(sandbox);
  const invoice = savedAs('invoice.txt', readFileSync(filePath));
  const field = page.getByLabel('File to check');
  const pass = page.getByText('This file was witnessed');
  await page.goto(`check?contract=${receipt.contract}&witness=${receipt.id}.`);
  await field.setInputFiles(invoice);
  await expect(passOf(page)).toContainText(/This file was witnessed.*invoice\.txt/);

  // A field that still held the file would get no change event from Chromium when it is picked again.
  await expect(field).toHaveValue('');
  writeFileSync(invoice, 'Another sum');
  await field.setInputFiles(invoice);
  await expect(alertOf(page)).toContainText(/not the file that was witnessed.*invoice\.txt/);

  await field.setInputFiles(filePath);
  await expect(pass).toBeVisible();
  await field.scrollIntoViewIfNeeded();
  await dropPaths(field, [filePath, invoice]);
  await expect(alertOf(page)).toContainText('You dropped 2 items to check');
  await expect(pass).toHaveCount(0);

  await field.setInputFiles(receiptPath);
  await expect(alertOf(page)).toContainText('looks like a receipt');

  await button(page, 'Check a fingerprint instead').click();
  await page.getByLabel('Fingerprint to check').fill(receipt.dataHash.toUpperCase());
  await page.keyboard.press('Enter');
  await expect(passOf(page)).toContainText(/This fingerprint was witnessed.*No file was read/);
  await inspect(page, 'check-fingerprint', 'No file was read');
});

test('an outsider checks a folder against a seal, its link, and a zip of receipts from f61bf8b', async ({
  page,
  sandbox,
}) => {
  const numbered = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`2025/${index}.txt`, `${index}`]));
  const kept = { 'minutes.txt': 'Minutes', 'back\\slash/empty': '' };
  const files = { ...numbered, ...kept, 'plan.txt': 'Plan', 'R\u00e9sum\u00e9.txt': 'CV' };
  const seal = await sealOf(sandbox, files);
  const [receiptField, folderField] = [page.getByLabel('Receipt'), page.getByLabel('Folder to check')];
  const status = passOf(page);

  await page.goto('check');
  await receiptField.setInputFiles(seal.path);
  const fromAMac = { ...numbered, ...kept, 'plan.txt': 'Plan', 'Re\u0301sume\u0301.txt': 'CV', '.DS_Store': 'x' };
  await folderField.setInputFiles(folderWith(fromAMac, 'From a Mac'));
  await expect(status).toContainText(/This folder is unchanged since its 34 files.*From a Mac/);
  await inspect(page, 'check-folder', 'It is a system file');

  await page.getByLabel('The organisation’s Witnium ID').fill(receipt.contract);
  await expect(alertOf(page)).toContainText('does not have the expected Witnium ID');
  await page.getByLabel('The organisation’s Witnium ID').fill('0x12');
  await expect(alertOf(page)).toContainText('40 characters');
  await expect(status).toHaveCount(0);
  await page.getByLabel('The organisation’s Witnium ID').fill(CONTRACT);
  await expect(status).toContainText('It is the ID that you expected');

  const altered = { ...kept, 'minutes.txt': 'Other', 'old/plan.txt': 'Plan', 'new.txt': 'New' };
  await folderField.scrollIntoViewIfNeeded();
  await dropPaths(folderField, [folderWith(altered)]);
  await expect(alertOf(page)).toContainText('1 changed, 31 missing, 1 added, 1 moved and 1 unchanged');
  await button(page, 'Next').click();
  await expect(page.getByRole('listitem').last()).toHaveText(/Moved old\/plan\.txt.*It was plan\.txt/);
  await inspect(page, 'check-folder-changed', '26–34 of 34');
  expect((await downloaded(page, button(page, 'Export CSV'))).text.trim().split('\r\n')).toHaveLength(35);

  await page.getByLabel('File to check').setInputFiles(asFile('Plan', 'any.txt'));
  await expect(status).toContainText('This file was witnessed as part of a sealed folder');
  await receiptField.setInputFiles(
    rezipped(seal.path, (entries) => void (entries.SHA256SUMS += `${sha256('New')}  new.txt\n`)),
  );
  await expect(alertOf(page)).toContainText('This seal was altered');

  const plain = { ...numbered, 'plan.txt': 'Plan' };
  await page.goto(`check?contract=${CONTRACT}&witness=${(await sealOf(sandbox, plain)).witness.id}`);
  await folderField.setInputFiles(folderWith(plain));
  await expect(status).toContainText('This folder is unchanged since its 31 files');
  await page.getByText('What a browser can miss in a folder').click();
  await expect(page.getByText('hide a subfolder that you may not read')).toBeVisible();

  // The page advises dropping a folder that has links. A drop also reveals a name that is not UTF-8.
  const awkward = folderWith(plain, 'awkward');
  for (const name of ['l', 'latest', 'current']) symlinkSync('2025', join(awkward, name));
  await folderField.scrollIntoViewIfNeeded();
  await dropPaths(folderField, [awkward]);
  await expect(status).toContainText(/This folder is unchanged.*awkward/);
  if (process.platform === 'linux') {
    writeFileSync(Buffer.concat([Buffer.from(`${awkward}/x`), Buffer.from([0xff])]), 'Added');
    await folderField.scrollIntoViewIfNeeded();
    await dropPaths(folderField, [awkward]);
    await expect(alertOf(page)).toContainText('could not be checked in full');
  }

  holdReleasedZip(sandbox);
  await page.goto('check');
  await folderField.setInputFiles(folderWith(RELEASED_ZIP.files, 'renamed'));
  await receiptField.setInputFiles(RELEASED_ZIP.path);
  await expect(status).toContainText('This folder is unchanged as far as these receipts show: 7 files');
  await expect(page.getByText('cannot show what was left out')).toBeVisible();
});

test('what is dropped anywhere is sorted by its content, and no verdict rests on an earlier reading', async ({
  page,
  sandbox,
}) => {
  holdReleasedWitness(sandbox);
  // Small and large files are read in different ways.
  const files = { 'plan.txt': 'Plan', 'old/scan.tiff': 'x'.repeat(3e6), 'old/photo.jpg': 'y'.repeat(9e5) };
  const seal = await sealOf(sandbox, files);
  const renamedSeal = savedAs('attachment', readFileSync(seal.path));
  const drop = (...paths: string[]) => dropPaths(page.getByRole('banner'), paths);
  await page.goto('check');
  await inspect(page, 'check-empty', 'Drop it anywhere');

  const picked = folderWith(files);
  await page.getByLabel('Folder to check').setInputFiles(picked);
  await expect(page.getByText('Now choose its receipt')).toBeVisible();
  writeFileSync(join(picked, 'plan.txt'), 'Edited');
  await drop(renamedSeal);
  await expect(alertOf(page)).toContainText(/This folder has changed 1 changed|could not be checked in full/);

  // A folder that has passed once is read again for the next receipt.
  const folder = folderWith(files);
  await page.getByLabel('Folder to check').setInputFiles(folder);
  await expect(passOf(page)).toContainText('This folder is unchanged since its 3 files');
  writeFileSync(join(folder, 'plan.txt'), 'Edited');
  await page.getByLabel('Receipt').setInputFiles(seal.path);
  await expect(alertOf(page)).toContainText('could not be checked in full');
  await expect(page.getByRole('listitem')).toContainText(/plan\.txt.*changed after you chose the folder/);

  // The picker's list cannot show a file that was added since, so a late receipt does not vouch for the whole folder.
  const grown = folderWith(files);
  await page.getByLabel('Folder to check').setInputFiles(grown);
  await expect(passOf(page)).toContainText('This folder is unchanged');
  writeFileSync(join(grown, 'added.txt'), 'Added');
  await page.clock.setSystemTime(Date.now() + 60_000);
  await page.getByLabel('Receipt').setInputFiles(seal.path);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('The files that you chose are unchanged');

  await drop(filePath, receiptPath);
  await expect(passOf(page)).toContainText(/This file was witnessed.*minutes\.txt/);
  await drop(receiptPath, renamedSeal);
  await expect(alertOf(page)).toContainText('You dropped 2 receipts');

  // A dropped folder is even listed again.
  const dropped = folderWith(files);
  await drop(dropped, renamedSeal);
  await expect(passOf(page)).toContainText('This folder is unchanged');
  copyFileSync(renamedSeal, join(dropped, 'proof'));
  await drop(seal.path);
  await expect(alertOf(page)).toContainText(/1 added.*“proof” looks like the seal/);
});

test('a certificate’s PDF has a link that can be clicked and copied, and is known when it is given as the file', async ({
  page,
  org,
}) => {
  const witness = await (await org.connectAgent()).witness(randomHash());
  await page.goto(`witnesses/${witness.id}`);
  await printed(page, button(page, 'Print certificate'));
  const link = new URL(`check?contract=${org.address}&witness=${witness.id}`, new URL('..', page.url())).href;
  // A narrow page, so that the link must wrap.
  const pdf = savedAs('certificate.pdf', await page.pdf({ format: 'A5' }));
  expect(readFileSync(pdf, 'latin1')).toContain(`/URI (${link})`);

  await page.emulateMedia({ media: 'screen' });
  await page.goto(link);
  await page.getByLabel('File to check').setInputFiles(pdf);
  await expect(alertOf(page)).toContainText('looks like a certificate');

  test.skip(!findProgram('PDFTOTEXT_PATH', ['pdftotext']), 'It needs poppler-utils, to copy the text of a PDF.');
  expect(execFileSync('pdftotext', [pdf, '-'], { encoding: 'utf8' }).replace(/\s/g, '')).toContain(link);
});
