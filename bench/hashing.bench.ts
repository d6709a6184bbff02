import { createHash, randomBytes } from 'node:crypto';
import { appendFileSync, rmSync } from 'node:fs';
import { test } from '../e2e/support/fixtures.ts';
import { addProbe, median, repeat, report } from './figures.ts';
import { watchMemory } from './memory.ts';

const MIB = 2 ** 20;

for (const [mebibytes, times] of [
  [16, 9],
  [64, 9],
  [1024, 3],
]) {
  test(`hashing ${mebibytes} MiB`, async ({ page, browser, org: _signedIn }, testInfo) => {
    const [path, block, hash] = [testInfo.outputPath('file.bin'), randomBytes(16 * MIB), createHash('sha256')];
    for (let written = 0; written < mebibytes; written += 16) {
      appendFileSync(path, block);
      hash.update(block);
    }
    // The clock stops when the right hash is on the page.
    const fingerprint = hash.digest('hex').slice(0, 8);
    await addProbe(page);

    const runs = await repeat(times, async () => {
      await page.goto('witnesses', { waitUntil: 'networkidle' });
      const timing = await page.evaluateHandle((text) => {
        probe.longestTask = 0;
        const picked = new Promise<number>((resolve) =>
          addEventListener('change', () => resolve(performance.now()), true),
        );
        return { done: Promise.all([picked, probe.shownAt(text)]).then(([start, end]) => end - start) };
      }, fingerprint);
      const peakRise = await watchMemory(browser);
      await page.getByLabel('File to witness').setInputFiles(path);
      const ours = await timing.evaluate(({ done }) => done);
      return { ours, memory: peakRise(), task: await page.evaluate(() => probe.longestTask) };
    });
    const native = await repeat(times, async () => {
      await page.goto('witnesses', { waitUntil: 'networkidle' });
      return page.evaluate(async (length) => {
        const bytes = new Uint8Array(length).fill(1);
        const start = performance.now();
        await crypto.subtle.digest('SHA-256', bytes);
        return performance.now() - start;
      }, mebibytes * MIB);
    });
    const reading = await repeat(times, async () => {
      await page.goto('config.json');
      const input = await page.evaluateHandle(() =>
        document.body.appendChild(Object.assign(document.createElement('input'), { type: 'file' })),
      );
      await input.setInputFiles(path);
      return input.evaluate(async ({ files }) => {
        const start = performance.now();
        await files![0].arrayBuffer();
        return performance.now() - start;
      });
    });
    rmSync(path);

    const streamed = mebibytes > 64;
    const ours = runs.map((run) => run.ours);
    report(`${mebibytes} MiB, picked to fingerprint shown`, ours, 'ms');
    report(`${mebibytes} MiB, crypto.subtle.digest of bytes in memory`, native, 'ms');
    report(`${mebibytes} MiB, only reading the file`, reading, 'ms');
    report(
      `${mebibytes} MiB, ratio to reading plus digest${streamed ? '' : ' (budget 1.5)'}`,
      [median(ours) / (median(native) + median(reading))],
      'times',
      2,
    );
    report(
      `${mebibytes} MiB, ratio to the digest${streamed ? ' (budget 4)' : ''}`,
      [median(ours) / median(native)],
      'times',
      2,
    );
    report(
      `${mebibytes} MiB, extra memory`,
      runs.map(({ memory }) => memory),
      'MiB',
    );
    report(
      `${mebibytes} MiB, longest task over 50 ms`,
      runs.map(({ task }) => task),
      'ms',
    );
  });
}
