import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Browser, Page } from '@playwright/test';
import { test } from '../e2e/support/fixtures.ts';
import { button, downloaded } from '../e2e/support/steps.ts';
import { addProbe, median, repeat, report, timeClick, watchChoice } from './figures.ts';
import { watchMemory } from './memory.ts';

const FILES = 10_000;
const RUNS = Number(process.env.BENCH_RUNS ?? 3);
const run = promisify(execFile);

test.use({ actionTimeout: 120_000 });

/** Reads and digests every file of a fresh pick in this page, with so many reads at once, and nothing else. */
async function bareReading(page: Page, folder: string, atOnce: number) {
  const input = await page.evaluateHandle(() =>
    document.body.appendChild(Object.assign(document.createElement('input'), { type: 'file', webkitdirectory: true })),
  );
  await input.setInputFiles(folder);
  return input.evaluate(async (field, lanes) => {
    const start = performance.now();
    const files = [...field.files!];
    async function readFiles() {
      for (let file; (file = files.pop());) await crypto.subtle.digest('SHA-256', await file.arrayBuffer());
    }
    await Promise.all(Array.from({ length: lanes }, readFiles));
    field.remove();
    return performance.now() - start;
  }, atOnce);
}

async function timeCommand(command: string, args: string[], cwd?: string) {
  const start = performance.now();
  await run(command, args, { cwd, maxBuffer: 2 ** 24 });
  return performance.now() - start;
}

/** Measures `work`, which picks the folder and returns its own time, and then the baselines in the same page. */
async function measure(page: Page, browser: Browser, folder: string, awaited: string, work) {
  // Otherwise the files of the previous run would be freed during this one, and count in its tasks and its memory.
  await page.requestGC();
  const peakRise = await watchMemory(browser);
  const watch = await watchChoice(page, awaited);
  const ours: number = await work(() => watch.evaluate(({ shownAfter }) => shownAfter));
  const [memory, tasks] = [peakRise(), await watch.evaluate(({ longestTasks }) => longestTasks())];
  const inTurn = await bareReading(page, folder, 1);
  const sideBySide = await bareReading(page, folder, 16);
  return { ours, memory, ourTask: tasks.after, pickerTask: tasks.before, inTurn, sideBySide };
}

function reportRuns(name: string, runs: Awaited<ReturnType<typeof measure>>[], sha256sum: number) {
  const each = (figure: (one: (typeof runs)[number]) => number) => runs.map(figure);
  report(
    name,
    each(({ ours }) => ours),
    'ms',
  );
  report(
    '  bare reading plus digest, one file at a time',
    each(({ inTurn }) => inTurn),
    'ms',
  );
  report(
    '  ratio (budget 1.3)',
    each(({ ours, inTurn }) => ours / inTurn),
    'times',
    2,
  );
  report(
    '  bare reading plus digest, 16 files at a time',
    each(({ sideBySide }) => sideBySide),
    'ms',
  );
  report(
    '  ratio',
    each(({ ours, sideBySide }) => ours / sideBySide),
    'times',
    2,
  );
  report(
    '  ratio to sha256sum',
    each(({ ours }) => ours / sha256sum),
    'times',
    2,
  );
  report(
    '  extra memory (budget 300)',
    each(({ memory }) => memory),
    'MiB',
  );
  report(
    '  longest task over 50 ms once the page has the files (budget 100)',
    each(({ ourTask }) => ourTask),
    'ms',
  );
  report(
    "  the browser's own work before it hands them over",
    each(({ pickerTask }) => pickerTask),
    'ms',
  );
}

test(`sealing and checking ${FILES} files of 100 kB`, async ({ page, browser, org }, testInfo) => {
  const [folder, sealPath] = [testInfo.outputPath('files'), testInfo.outputPath('seal.zip')];
  const names = Array.from({ length: FILES }, (_, index) => `${index}.bin`);
  mkdirSync(folder, { recursive: true });
  for (const name of names) writeFileSync(join(folder, name), randomBytes(100_000));
  const sha256sum = await repeat(RUNS, () => timeCommand('sha256sum', names, folder));
  await addProbe(page);

  const sealing = await repeat(RUNS, async () => {
    // An unchanged folder would need no second witness.
    writeFileSync(join(folder, names[0]), randomBytes(100_000));
    await page.goto('witnesses', { waitUntil: 'networkidle' });
    return measure(page, browser, folder, 'Ready:', async (untilShown) => {
      await page.getByLabel('Folder to seal').setInputFiles(folder);
      const reading = await untilShown();
      const asking = await timeClick(page, 'Seal folder', 'will sign');
      await page.getByLabel('Vault code').fill(org.code);
      const signing = await timeClick(page, 'Unlock and seal', 'is sealed');
      copyFileSync((await downloaded(page, button(page, 'Download seal'))).path, sealPath);
      console.log(`  reading ${reading.toFixed()} ms, asking ${asking.toFixed()} ms, signing ${signing.toFixed()} ms`);
      return reading + asking + signing;
    });
  });

  const checking = await repeat(RUNS, async () => {
    await page.goto('check', { waitUntil: 'networkidle' });
    await page.getByLabel('Receipt', { exact: true }).setInputFiles(sealPath);
    await page.getByLabel('Folder to check').waitFor();
    return measure(page, browser, folder, 'This folder is unchanged', async (untilShown) => {
      await page.getByLabel('Folder to check').setInputFiles(folder);
      return untilShown();
    });
  });

  const verify = ['lib/cli.js', 'verify-receipt', sealPath, folder, '--server', org.origin];
  const command = await repeat(RUNS, () => timeCommand(process.execPath, verify));
  rmSync(folder, { recursive: true });

  report('sha256sum', sha256sum, 'ms');
  reportRuns('Sealing', sealing, median(sha256sum));
  reportRuns('Checking', checking, median(sha256sum));
  report('verify-receipt', command, 'ms');
  report('  ratio to sha256sum', [median(command) / median(sha256sum)], 'times', 2);
});
