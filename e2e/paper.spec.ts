import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';
import { encodeQR } from 'qr';
import { drawn, greyAt } from '../src/recovery/picture/grey.ts';
import { greyOf, photoOf, pngOf, releasedSheet } from '../test/support/photo.ts';
import { vectorRecord } from '../test/support/vectors.ts';
import { expect, SIGNED_OUT, test } from './support/fixtures.ts';
import { encoded, pastePicture, turnedByExif } from './support/pictures.ts';
import * as steps from './support/steps.ts';
import { alertOf, asFile, button, heading } from './support/steps.ts';
import { storedVaults } from './support/storage.ts';

const { record, codes } = releasedSheet.vault();
const sheet = greyOf(releasedSheet.png());
const field = (page: Page) => page.getByLabel('Recovery file', { exact: true });
const summaryOf = (page: Page, { ownerPublicKey }) => page.getByText(`owner key ${ownerPublicKey.slice(0, 8)}`);

async function restore(page: Page, code: string) {
  await page.getByLabel('Vault code').fill(code);
  await button(page, 'Restore keys').click();
  await expect(heading(page, 'Keys restored')).toBeVisible();
  return (await storedVaults(page))[0];
}

test.beforeEach(({ errors }) => errors.allow(SIGNED_OUT));

test('Restore reads pictures of a released sheet, and says what to do about any other', async ({ page }) => {
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto('restore');
  const refused = async (content: string | Buffer, message: RegExp) => {
    await field(page).setInputFiles(asFile(content));
    await expect(alertOf(page)).toContainText(message);
  };

  await refused('%PDF-1.7', /PDF.*screenshot/);
  expect(requests.join()).not.toContain('find-code');
  await refused(
    Buffer.from('\0\0\0\x18ftypheic\0\0\0\x14ispe\0\0\0\0\0\0\x0f\xc0\0\0\x0b\xd0', 'latin1'),
    /HEIC.*JPEG/,
  );
  expect(requests.join()).toContain('find-code');

  const transparent = new PNG(sheet);
  sheet.data.forEach((grey, at) => (transparent.data[at * 4 + 3] = 255 - grey));
  await field(page).setInputFiles(asFile(PNG.sync.write(transparent, { filterType: 0 })));
  await expect(summaryOf(page, record)).toBeVisible();

  await refused(Buffer.from(encodeQR('otpauth://totp/x?secret=HIDDEN', 'gif', { scale: 5 })), /not a Witnium/);
  await expect(alertOf(page)).not.toContainText('HIDDEN');

  const skewed = pngOf(photoOf(sheet, { width: 1400, degrees: 215, tilt: 0.2, shade: 0.6, mirrored: true }));
  const dataTransfer = await page.evaluateHandle(
    (webp) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.fromBase64(webp)], 'scan'));
      return transfer;
    },
    (await encoded(page, skewed, 'image/webp')).toString('base64'),
  );
  await field(page).dispatchEvent('drop', { dataTransfer });
  await expect(summaryOf(page, record)).toBeVisible();

  await refused(pngOf(drawn(900, 300, (x, y) => greyAt(sheet, x, y))), /No QR code.*Photograph/);

  await page.getByLabel('Vault code').focus();
  await pastePicture(page, releasedSheet.png());
  await expect(summaryOf(page, record)).toBeVisible();
  await refused(releasedSheet.png().subarray(0, 30), /damaged or incomplete/);

  // Longer than the reader works on, and turned, so that shrinking it must keep its proportions.
  const folded = photoOf(sheet, { width: 1600, degrees: 85, fill: 0.9, fold: 0.1, crumple: 0.001 });
  const wide = drawn(4400, 1200, (x, y) => (x < 1600 ? folded.data[y * 1600 + x] : 90));
  await field(page).setInputFiles(asFile(turnedByExif(await encoded(page, pngOf(wide), 'image/jpeg'))));
  await expect(summaryOf(page, record)).toBeVisible();
  expect(await restore(page, codes[1])).toEqual(record);
});

test('text copied from a released sheet’s PDF is stored with the hyphen that it lost', async ({ page }) => {
  await page.goto('restore');
  await button(page, 'Paste its text instead').click();
  await page.getByLabel('Text of the record').fill(releasedSheet.text());
  expect(await restore(page, codes[2])).toEqual(record);
});

test('recover.html reads a pasted photo, from disk and with no request', async ({ page }) => {
  await page.goto(pathToFileURL('dist/recover.html').href);
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await pastePicture(page, pngOf(photoOf(sheet, { width: 1400, degrees: 170, fold: -0.08 })));
  await page.getByLabel('Vault code').fill(codes[0]);
  const { text } = await steps.downloaded(page, () => page.getByLabel('Vault code').press('Enter'));
  expect(JSON.parse(text).record.ownerPublicKey).toBe(record.ownerPublicKey);
  expect(requests).toEqual([]);
});

test('a new sheet with passkeys fits one page, ends no line in a hyphen, and comes back from a photo', async ({
  page,
  newOrg,
  otherBrowser,
}) => {
  const passkeys = [1, 2, 3, 4].map((index) => ({ ...vectorRecord().slots[3], label: '-'.repeat(index * 4) }));
  await newOrg.settleIn(page, { record: { ...newOrg.record, slots: [...newOrg.record.slots, ...passkeys] } });
  await page.setViewportSize({ width: 1000, height: 1414 });
  await page.goto('backup');
  await steps.printed(page, button(page, 'Print sheet'));
  const lines = await page.locator('[data-print] pre > span').allTextContents();
  expect(lines.length).toBeGreaterThan(20);
  expect(lines.filter((line) => line.endsWith('-'))).toEqual([]);
  const pdf = await page.pdf({ format: 'Letter', margin: { top: '1cm', bottom: '1cm', left: '1cm', right: '1cm' } });
  expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);

  const printed = greyOf(await page.screenshot());
  const elsewhere = await otherBrowser.newPage();
  await elsewhere.goto('restore');
  await field(elsewhere).setInputFiles(asFile(pngOf(photoOf(printed, { degrees: 95, fill: 0.9, fold: 0.06 }))));
  expect(await restore(elsewhere, newOrg.code)).toEqual((await storedVaults(page))[0]);
});
