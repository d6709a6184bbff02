import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import { encodeQR } from 'qr';
import { findProgram } from '../scripts/programs.ts';
import { ShareCollector } from '../src/recovery/kits/share-collector.ts';
import { drawn } from '../src/readers/picture/grey.ts';
import { searchFile } from '../src/recovery/search/search-file.ts';
import released from '../test/released/keys/facts.json' with { type: 'json' };
import { greyOf, photoOf, pngOf } from '../test/support/photo.ts';
import { SHARES, V1_TEXT, withTeam } from '../test/support/vectors.ts';
import { expect, SIGNED_OUT, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import { pastePicture } from './support/pictures.ts';
import * as steps from './support/steps.ts';
import { dumpStored, storedVaults } from './support/storage.ts';
import { addShare, makeKits, saveKits } from './support/team.ts';

const { alertOf, asFile, button, downloaded, heading } = steps;
const recoveryFile = (page: Page) => page.getByLabel('Recovery file', { exact: true });

test.beforeEach(({ errors }) => errors.allow(SIGNED_OUT));

test('signed out, a set is replaced only by a rehearsal, and its kits alone restore the keys elsewhere', async ({
  page,
  newOrg,
  otherBrowser,
}) => {
  const earlier = await withTeam(newOrg.record, { code: newOrg.code });
  await newOrg.storeKeys(page, { record: earlier.record });
  await page.goto('backup#team');
  await expect(heading(page, 'Team recovery')).toBeInViewport();
  await expect(heading(page, 'Backup')).not.toBeInViewport();
  await button(page, 'Replace kits').click();
  await inspect(page, 'team-holders', 'Who should hold a kit?');
  await page.getByLabel('Holder 3').fill('Zoë <b>');
  await button(page, 'Continue').click();
  await expect(page.getByRole('dialog')).toContainText(
    /open your keys for good.*do not sign anyone in.*does not reach kits/,
  );
  await steps.unlockWith(page, newOrg.code);
  await button(page, 'Continue').click();
  await inspect(page, 'team-kits', 'Print or save a kit for Ann first');
  const kits = await saveKits(page);
  expect(kits[2].name).toMatch(/^witnium-kit-3-zoe-b-acme-instruments-/);

  await page.keyboard.press('Escape');
  await button(page, 'Go on with these kits').click();
  await button(page, 'Continue').click();
  await addShare(page, earlier.shares[0]);
  await expect(alertOf(page)).toContainText('another set');
  await page.getByLabel('Kits', { exact: true }).setInputFiles(kits[0].path);
  await inspect(page, 'team-rehearsal', '1 of 2 shares');
  expect(await storedVaults(page)).toEqual([earlier.record]);
  await addShare(page, kits[1].share);
  await inspect(page, 'team-set', 'The kits work');
  await expect(page.locator('#team')).toContainText(/Ann, Bo and Zoë <b>.*2 of 3.*Last rehearsal\d/);
  await expect(page.getByText('Your recovery file is out of date')).toBeVisible();
  await page.getByLabel('Then pick the saved file').setInputFiles(kits[0].path);
  await expect(alertOf(page)).toContainText('kit, not your recovery file');

  const elsewhere = await otherBrowser.newPage();
  await elsewhere.goto('restore');
  await recoveryFile(elsewhere).setInputFiles(kits[2].path);
  await expect(elsewhere.getByText('1 of 2 shares')).toBeVisible();
  await recoveryFile(elsewhere).setInputFiles(kits[2].path);
  await inspect(elsewhere, 'restore-kits', 'added this share already');
  await recoveryFile(elsewhere).setInputFiles(kits[0].path);
  const codes = await steps.saveCodes(elsewhere);
  await expect(heading(elsewhere, 'Save your new recovery file')).toBeVisible();
  expect((await dumpStored(elsewhere)).notes[0].proof).toBeUndefined();
  await steps.proveFile(elsewhere);
  await inspect(elsewhere, 'restored-by-kits', 'Keys restored');
  await expect(elsewhere.getByText('Bring your labels')).toBeVisible();
  await newOrg.signInto(otherBrowser);
  await newOrg.openRequest(elsewhere);
  await steps.approveWithCode(elsewhere, codes[0]);
  expect((await steps.answerAtAgent(elsewhere)).has('code')).toBe(true);
});

test('ten holders with long names print on one page each, and photos of two pages need nothing else', async ({
  page,
  newOrg,
  otherBrowser,
}, testInfo) => {
  test.skip(!findProgram('PDFTOPPM_PATH', ['pdftoppm']), 'It needs poppler-utils, to turn a PDF into a picture.');
  const holders = Array.from(
    { length: 10 },
    (_, at) => `${at}${['Ж', 'Ŵ', '漢'][at % 5 === 4 ? 2 : at % 2].repeat(59)}`,
  );
  const account = { ...newOrg.record.account!, orgName: 'ЖШЩЮ'.repeat(30) };
  await newOrg.storeKeys(page, { record: { ...newOrg.record, account } });
  await page.goto('backup');
  await makeKits(page, newOrg.code, holders);

  const photos: Buffer[] = [];
  const copied = new ShareCollector();
  for (const [at, format] of ['A4', 'Letter'].entries()) {
    await page.emulateMedia({ media: 'screen' });
    const text = await steps.printed(page, button(page, `Print kit for ${holders[at]}`));
    for (const name of holders) expect(text).toContain(name);
    expect(new Set(text.match(/W[SV](-\w{4}){8,}/g)).size).toBe(1);
    const path = testInfo.outputPath(`${format}.pdf`);
    const pdf = await page.pdf({
      path,
      format,
      margin: { top: '0.5in', bottom: '0.5in', left: '0.5in', right: '0.5in' },
    });
    expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
    await copied.addSources([new Blob([execFileSync('pdftotext', [path, '-'])])], (file) =>
      searchFile({ file, allowHugePicture: false }, () => undefined),
    );
    const paper = greyOf(execFileSync('pdftoppm', ['-png', '-r', '200', path], { maxBuffer: 2 ** 26 }));
    photos.push(pngOf(photoOf(paper, { degrees: 95 + at * 170, fill: 0.9, tilt: 0.1, shade: 0.3 })));
  }
  expect((await copied.open())!.record.keys).toEqual(newOrg.record.keys);

  const elsewhere = await otherBrowser.newPage();
  await elsewhere.goto('restore');
  await recoveryFile(elsewhere).setInputFiles(photos.map((photo, at) => asFile(photo, `IMG_${at}.png`)));
  await expect(elsewhere.getByText('A photo can take a few seconds')).toBeVisible();
  await steps.saveCodes(elsewhere);
  await elsewhere.getByLabel('Then pick the saved file').setInputFiles(asFile(photos[0]));
  await expect(alertOf(elsewhere)).toContainText('does not show that the file was saved');
  await button(elsewhere, 'Do this later').click();
  expect((await storedVaults(elsewhere))[0].keys).toEqual(newOrg.record.keys);
});

test('a kit that f61bf8b printed to PDF and one that it saved give its keys', async ({ page }) => {
  await page.goto('restore');
  await recoveryFile(page).setInputFiles(['test/released/keys/kit-3.pdf', 'test/released/keys/kit-1.json']);
  await steps.saveCodes(page);
  await expect(heading(page, 'Save your new recovery file')).toBeVisible();
  expect((await storedVaults(page))[0].keys).toEqual(released.stored.record.keys);
});

test('recover.html takes a share, a dropped kit and a pasted picture, and goes on by itself', async ({ page }) => {
  const { shares, files } = await withTeam(undefined, { threshold: 3 });
  await page.goto(pathToFileURL('dist/recover.html').href);
  await addShare(page, shares[1]);
  await expect(page.getByText('1 of 3 shares')).toBeVisible();
  await addShare(page, SHARES[0]);
  await expect(page.getByLabel('Share')).toHaveAccessibleDescription(/another set/);
  await steps.dropFile(heading(page, 'Recover your WitniumChain keys'), Buffer.from(files[0]));
  await inspect(page, 'recover-kits', '2 of 3 shares');

  const code = encodeQR(JSON.stringify({ ...JSON.parse(files[2]), steps: undefined }), 'raw', { border: 4 });
  const picture = pngOf(drawn(code.length * 4, code.length * 4, (x, y) => (code[y >> 2][x >> 2] ? 0 : 255)));
  const { text } = await downloaded(page, () => pastePicture(page, picture));
  expect(JSON.parse(text).record).toEqual(JSON.parse(V1_TEXT).record);
});
