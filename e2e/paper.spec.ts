import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';
import { encodeQR } from 'qr';
import { printedKitText } from '../src/recovery/paper/kit.ts';
import { drawn, greyAt } from '../src/readers/picture/grey.ts';
import { recordText } from '../src/vault/format.ts';
import {
  deflatedStream,
  pageOfModules,
  pdfOf,
  pdfOfJpeg,
  pdfOfPages,
  pdfOfText,
  pdfStream,
  storedPdf,
} from '../test/support/pdfs.ts';
import { greyOf, photoOf, pngOf, releasedSheet } from '../test/support/photo.ts';
import { V2_TEXT, vectorRecord, withTeam } from '../test/support/vectors.ts';
import { deflateBomb } from '../test/support/zips.ts';
import { expect, NO_ANSWER, SIGNED_OUT, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import { encoded, pastePicture, turnedByExif } from './support/pictures.ts';
import * as steps from './support/steps.ts';
import { alertOf, asFile, button, heading } from './support/steps.ts';
import { storedVaults } from './support/storage.ts';
import { makeKits } from './support/team.ts';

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

  await refused('{"type":"witnium-recovery"}', /damaged/);
  expect(requests.join()).not.toContain('parser-worker');
  await refused(
    Buffer.from('\0\0\0\x18ftypheic\0\0\0\x14ispe\0\0\0\0\0\0\x0f\xc0\0\0\x0b\xd0', 'latin1'),
    /HEIC.*JPEG/,
  );
  expect(requests.join()).toContain('parser-worker');
  expect(requests.join()).not.toContain('pdf-worker');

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

for (const [name, address] of [
  ['Restore', 'restore'],
  ['recover.html', pathToFileURL('dist/recover.html').href],
]) {
  test(`${name} asks before it opens a scan of over 40 megapixels, and then reads it`, async ({ page }) => {
    const gif = Buffer.from(encodeQR(recordText(record, 0), 'gif', { scale: 8, border: 8 }));
    // A new width and height in the header leave the code in the corner of an empty page.
    gif.writeUInt16LE(6400, 6);
    gif.writeUInt16LE(6400, 8);
    const scan = asFile(gif);
    await page.goto(address);
    page.once('dialog', (question) => question.dismiss());
    await field(page).setInputFiles(scan);
    await expect(page.getByText('more than 40 megapixels')).toBeVisible();
    page.once('dialog', (question) => question.accept());
    await field(page).setInputFiles(scan);
    await expect(page.getByText(/keys of/i).filter({ hasText: record.account.orgName })).toBeVisible();
  });
}

test('text copied from a released sheet’s PDF is stored with the hyphen that it lost', async ({ page }) => {
  await page.goto('restore');
  await button(page, 'Paste its text instead').click();
  await page.getByLabel('Text of the record').fill(releasedSheet.text());
  expect(await restore(page, codes[2])).toEqual(record);
});

test('recover.html reads a pasted photo and advises on a PDF, from disk and with no request', async ({ page }) => {
  await page.goto(pathToFileURL('dist/recover.html').href);
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await field(page).setInputFiles(asFile(storedPdf('scan-jbig2'), 'scan.pdf'));
  await expect(alertOf(page)).toContainText(/PDF.*take a screenshot/);
  await inspect(page, 'recover-pdf', 'scan.pdf');
  await pastePicture(page, pngOf(photoOf(sheet, { width: 1400, degrees: 170, fold: -0.08 })));
  await page.getByLabel('Vault code').fill(codes[0]);
  const { text } = await steps.downloaded(page, () => page.getByLabel('Vault code').press('Enter'));
  expect(JSON.parse(text).record.ownerPublicKey).toBe(record.ownerPublicKey);
  expect(requests.filter((url) => !url.startsWith('blob:'))).toEqual([]);
});

test('a new sheet with passkeys fits one page, ends no line in a hyphen, and comes back from its PDF and a photo', async ({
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
  await field(elsewhere).setInputFiles(asFile(pdf, 'sheet.pdf'));
  await expect(summaryOf(elsewhere, newOrg.record)).toBeVisible();
  await elsewhere.reload();
  await field(elsewhere).setInputFiles(asFile(pngOf(photoOf(printed, { degrees: 95, fill: 0.9, fold: 0.06 }))));
  expect(await restore(elsewhere, newOrg.code)).toEqual((await storedVaults(page))[0]);
});

test('Restore reads scans and text in a PDF, and says why it cannot read any other', async ({ page }) => {
  await page.goto('restore');
  const choose = (pdf: Buffer) => field(page).setInputFiles(asFile(pdf, 'scan.pdf'));
  const colourScan = pdfOfJpeg(await encoded(page, releasedSheet.png(), 'image/jpeg'), sheet);
  await choose(Buffer.concat([Buffer.from('%PDF-1.4\n1 0 obj<<>>endobj\nx\n'), Buffer.alloc(4e6)]));
  await expect(alertOf(page)).toContainText(/too large or too complex/, { timeout: 30_000 });
  // Each refusal takes away the summary of the PDF before it.
  for (const [readable, expected, refused, message] of [
    [colourScan, record, storedPdf('password'), /has a password/],
    [storedPdf('scan-ccitt'), record, Buffer.from('%PDF-1.7'), /damaged or incomplete/],
    [pdfOfText(V2_TEXT), vectorRecord(), pdfOfText('Minutes'), /No QR code/],
    [storedPdf('scan-jbig2'), record, pdfOf(deflatedStream('', deflateBomb(1000))), /too large or too complex/],
  ]) {
    await choose(refused);
    await expect(alertOf(page)).toContainText(message, { timeout: 30_000 });
    await expect(page.getByText('owner key')).toBeHidden();
    await choose(readable);
    await expect(summaryOf(page, expected)).toBeVisible({ timeout: 30_000 });
  }
  expect(await restore(page, codes[0])).toEqual(record);
});

test('every kit in a printed PDF counts, on whatever page it is', async ({ page, newOrg, otherBrowser }) => {
  await newOrg.storeKeys(page);
  await page.goto('backup');
  await makeKits(page, newOrg.code);
  const printedKits: string[] = [];
  for (const holder of ['Ann', 'Cy']) {
    await page.emulateMedia({ media: 'screen' });
    await steps.printed(page, button(page, `Print kit for ${holder}`));
    printedKits.push(await page.locator('[data-print]').innerHTML());
  }
  const oneKit = await page.pdf({ format: 'A4' });
  // The second PDF has both kits, as if they had been scanned together.
  const styles = await page.locator('link[rel=stylesheet]').evaluateAll((links) => links.map((link) => link.outerHTML));
  const pages = printedKits.map((kit) => `<div style="break-after: page">${kit}</div>`);
  const printer = await page.context().newPage();
  await printer.route('**/both', (route) =>
    route.fulfill({
      contentType: 'text/html; charset=utf-8',
      body: `${styles.join('')}<div data-print>${pages.join('')}</div>`,
    }),
  );
  await printer.goto('both');
  const bothKits = await printer.pdf({ format: 'A4' });
  expect(bothKits.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(2);

  const elsewhere = await otherBrowser.newPage();
  await elsewhere.goto('restore');
  await field(elsewhere).setInputFiles(asFile(oneKit, 'kit.pdf'));
  await expect(elsewhere.getByText('1 of 2 shares')).toBeVisible({ timeout: 30_000 });
  await button(elsewhere, 'Start again').click();
  await field(elsewhere).setInputFiles(asFile(bothKits, 'kits.pdf'));
  await expect(button(elsewhere, 'I have saved them')).toBeVisible({ timeout: 30_000 });
});

test('kits before a PDF’s bad page restore the keys, and do not pass a test', async ({ page }) => {
  const team = await withTeam();
  const kits = team.kits.map((kit) => encodeQR(printedKitText(kit), 'raw'));
  const blotted = kits[2].map((row, y) => row.map((isDark, x) => isDark && (Math.min(x, y) < 30 || y > 100)));
  const withThirdPage = (third: string) =>
    asFile(pdfOfPages([pageOfModules(kits[0]), pageOfModules(kits[1]), third]), 'kits.pdf');
  const tooComplex = withThirdPage(deflatedStream('', deflateBomb(1000)));

  await page.goto('restore');
  await field(page).setInputFiles(tooComplex);
  await steps.saveCodes(page);
  await expect(heading(page, 'Save your new recovery file')).toBeVisible();

  for (const pdf of [tooComplex, withThirdPage(pageOfModules(blotted))]) {
    await page.goto('backup');
    await button(page, 'Test my backup').click();
    await field(page).setInputFiles(pdf);
    await expect(alertOf(page)).toContainText(/“kits.pdf”.*Page 3/, { timeout: 30_000 });
    await expect(page.getByText('This backup works')).toBeHidden();
  }
});

test('in recover.html, "Start again" abandons a kit that is still being read', async ({ page }) => {
  const kits = (await withTeam()).files.map((text, index) => asFile(text, `kit-${index}.json`));
  const downloads: string[] = [];
  page.on('download', (download) => downloads.push(download.suggestedFilename()));
  await page.addInitScript(() => (Worker.prototype.postMessage = () => undefined));
  await page.goto(pathToFileURL('dist/recover.html').href);
  await field(page).setInputFiles(kits[0]);
  await expect(page.getByText('1 of 2 shares')).toBeVisible();
  // The worker never gets the note, so this pick lasts until it is abandoned.
  await field(page).setInputFiles([kits[1], asFile('Dear all', 'note.txt')]);
  await expect(button(page, 'Cancel')).toBeVisible();
  await field(page).setInputFiles(asFile('This one waits in the queue', 'second-note.txt'));
  await button(page, 'Start again').click();
  await field(page).setInputFiles(kits[2]);
  await expect(button(page, 'Cancel')).toBeHidden();
  await expect(page.getByText('1 of 2 shares')).toBeVisible();
  await expect(page.getByText(kits[2].name)).toBeVisible();
  expect(downloads).toEqual([]);
});

test('recover.html says which of two recovery files it took', async ({ page }) => {
  await page.goto(pathToFileURL('dist/recover.html').href);
  await field(page).setInputFiles([asFile(V2_TEXT, 'old.json'), asFile(JSON.stringify(record), 'new.json')]);
  await expect(alertOf(page)).toContainText(/one recovery file, and you gave it 2.*“new.json”/);
  await page.getByLabel('Vault code').fill(codes[0]);
  const { text } = await steps.downloaded(page, () => page.getByLabel('Vault code').press('Enter'));
  expect(JSON.parse(text).record.ownerPublicKey).toBe(record.ownerPublicKey);
});

test('a plain recovery file opens where the workers cannot be loaded', async ({ page, errors }) => {
  errors.allow(NO_ANSWER);
  await page.context().route(/(parser|pdf)-worker-/, (route) => route.abort());
  await page.goto('restore');
  await field(page).setInputFiles(asFile(releasedSheet.png()));
  await expect(alertOf(page)).toContainText('could not be loaded');
  await field(page).setInputFiles(asFile(JSON.stringify(record)));
  expect(await restore(page, codes[0])).toEqual(record);
});

for (const [name, address, file] of [
  ['the parser worker', 'restore', 'Dear all'],
  ['the PDF worker', 'restore', pdfOf(pdfStream('', ''))],
  ['the worker of recover.html', pathToFileURL('dist/recover.html').href, 'Dear all'],
] as const) {
  test(`${name} has no network, and is ended by Cancel and at the deadline`, async ({ page, sandbox, errors }) => {
    errors.allow(/Content Security Policy/);
    await page.clock.install();
    // The job never reaches the worker, which therefore lives until the page ends it.
    await page.addInitScript(() => (Worker.prototype.postMessage = () => undefined));
    await page.goto(address);
    async function startWorker() {
      const [worker] = await Promise.all([page.waitForEvent('worker'), field(page).setInputFiles(asFile(file))]);
      return { worker, ended: new Promise((resolve) => worker.once('close', resolve)) };
    }

    const cancelled = await startWorker();
    const url = `${sandbox.origin}${sandbox.base}config.json`;
    const outcome = (url: string) =>
      fetch(url, { mode: 'no-cors' }).then(
        () => 'fetched',
        () => 'blocked',
      );
    expect(await cancelled.worker.evaluate(outcome, url)).toBe('blocked');
    if (name !== 'the PDF worker')
      await inspect(page, `reading-${address === 'restore' ? 'restore' : 'recover'}`, 'Cancel');
    await button(page, 'Cancel').click();
    await expect(alertOf(page)).toContainText('cancelled');
    await cancelled.ended;

    const stuck = await startWorker();
    await stuck.worker.evaluate(() => postMessage({ type: 'progress' }));
    await expect(async () => {
      await page.clock.fastForward(10_000);
      await expect(alertOf(page)).toContainText('made no progress', { timeout: 500 });
    }).toPass();
    await stuck.ended;
  });
}
