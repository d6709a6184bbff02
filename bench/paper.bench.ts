import { writeFileSync } from 'node:fs';
import { expect, SIGNED_OUT, test } from '../e2e/support/fixtures.ts';
import { encoded, turnedByExif } from '../e2e/support/pictures.ts';
import { drawn } from '../src/readers/picture/grey.ts';
import { greyOf, photoOf, pngOf, releasedSheet } from '../test/support/photo.ts';
import { addProbe, median, repeat, report } from './figures.ts';

const sheet = greyOf(releasedSheet.png());
const blank = drawn(sheet.width, sheet.height, () => 255);
const fingerprint = releasedSheet.vault().record.ownerPublicKey.slice(0, 8);
const awkward = { degrees: 110, fold: 0.12, crumple: 0.001, tilt: 0.15, shade: 0.5 };

for (const [name, paper, shot, outcome] of [
  ['a flat sheet', sheet, { degrees: 93 }, fingerprint],
  ['a folded, skewed and shaded sheet', sheet, awkward, fingerprint],
  ['a page with no code', blank, awkward, 'No QR code'],
] as const) {
  test(`a 12-megapixel photo of ${name}`, async ({ page, errors }, testInfo) => {
    errors.allow(SIGNED_OUT);
    await addProbe(page);
    const path = testInfo.outputPath('photo.jpg');
    const photo = pngOf(photoOf(paper, { width: 4032, fill: 0.8, ...shot }));
    writeFileSync(path, turnedByExif(await encoded(page, photo, 'image/jpeg')));

    // The clock runs from picking the file, so it includes loading the reader, until the page shows the outcome.
    const runs = await repeat(5, async () => {
      await page.goto('restore', { waitUntil: 'networkidle' });
      const timing = await page.evaluateHandle((text) => {
        probe.longestTask = 0;
        let picked = 0;
        addEventListener('change', () => (picked = performance.now()), true);
        return { done: probe.shownAt(text).then((shown) => ({ time: shown - picked, task: probe.longestTask })) };
      }, outcome);
      await page.getByLabel('Recovery file', { exact: true }).setInputFiles(path);
      return timing.evaluate(({ done }) => done);
    });
    const [times, tasks] = [runs.map(({ time }) => time), runs.map(({ task }) => task)];
    report(`12 megapixels, ${name}, picked to outcome shown`, times, 'ms');
    report(`12 megapixels, ${name}, longest task over 50 ms`, tasks, 'ms');
    expect(median(times)).toBeLessThan(3000);
  });
}
