import { cpus } from 'node:os';
import { chromium } from '@playwright/test';
import { Router } from 'express';
import { build } from 'vite';
import { test as base } from '../e2e/support/fixtures.ts';
import { loadedBytes } from '../e2e/support/size.ts';
import * as steps from '../e2e/support/steps.ts';
import { staticDashboard } from '../sandbox/site/static-dashboard.ts';
import { compress } from '../scripts/build/compress.ts';
import { scratchFolder, startTestSandbox } from '../test/support/sandbox.ts';
import { addProbe, median, repeat, report } from './figures.ts';

const SLOW_NETWORK = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 93_750 };

/** The same sandbox serves the bare page, with the same headers and compression. */
const test = base.extend({
  sandbox: [
    async ({ profile }, provide) => {
      const outDir = scratchFolder();
      await build({
        configFile: false,
        root: 'bench/bare',
        base: '/bare/',
        logLevel: 'warn',
        plugins: [compress()],
        build: { outDir, emptyOutDir: true },
      });
      const dashboard = Router().use(staticDashboard(outDir, '/bare/'), staticDashboard('dist', '/dashboard/'));
      const sandbox = await startTestSandbox({ profile, dashboard });
      await provide(sandbox);
      await sandbox.close();
    },
    { scope: 'worker' },
  ],
});

test('until Approve shows', async ({ newOrg: org, baseURL, launchOptions }) => {
  // A profile on disk, as an admin has: a private one keeps no compiled code.
  const context = await chromium.launchPersistentContext(scratchFolder(), { ...launchOptions, baseURL });
  const [first] = context.pages();
  console.log(`Chromium ${context.browser()?.version()}, ${cpus().length} × ${cpus()[0].model}`);
  await org.settleIn(first);
  await org.openRequest(first);
  await steps.button(first, 'Approve').waitFor();
  const { gzipped, sent } = await loadedBytes(first);
  report('JS and CSS at gzip level 9', [gzipped], 'bytes');
  report('JS and CSS as sent', [sent], 'bytes');
  const [ours, bare] = [first.url(), `${org.origin}/bare/`];
  await first.goto('about:blank');

  /** Each visit is in a new tab, so that nothing is left in memory from the last. */
  async function visit(url: string, cache: string) {
    const page = await context.newPage();
    const cdp = await context.newCDPSession(page);
    await addProbe(page, 'DenyApprove');
    await page.goto('config.json');
    await page.waitForTimeout(500);
    await cdp.send('Network.enable');
    if (cache === 'cold') await cdp.send('Network.clearBrowserCache');
    await cdp.send('Network.emulateNetworkConditions', SLOW_NETWORK);
    await cdp.send('Emulation.setCPUThrottlingRate', { rate: 4 });
    await page.goto(url, { waitUntil: 'commit' });
    await page.waitForTimeout(cache === 'cold' ? 2000 : 1400);
    const result = await page.evaluate(async () => ({
      shown: await probe.shownAt('DenyApprove'),
      shift: probe.layoutShift,
    }));
    await page.close();
    return result;
  }

  for (const cache of ['cold', 'cached']) {
    // The browser keeps a script's compiled code only after it has run twice.
    if (cache === 'cached') await repeat(2, async () => [await visit(ours, cache), await visit(bare, cache)]);
    // In turn, so that whatever else the machine does falls on both alike.
    const visits = await repeat(9, async () => [await visit(ours, cache), await visit(bare, cache)]);
    const [oursShown, bareShown] = [0, 1].map((page) => visits.map((pair) => pair[page].shown));
    report(`Approve shows, ${cache}`, oursShown, 'ms');
    report('  the bare page', bareShown, 'ms');
    report('  ratio', [median(oursShown) / median(bareShown)], '', 2);
    report(
      '  layout shift',
      visits.map(([{ shift }]) => shift),
      '',
      3,
    );
  }
  await context.close();
});

test('from the passkey’s answer to the form post', async ({ page, org }) => {
  await steps.addAuthenticator(page);
  await page.goto('backup');
  await steps.button(page, 'New passkey').click();
  await steps.unlockWith(page, org.code);
  await steps.enrolPasskey(page);
  await steps.heading(page, 'Passkey 1').waitFor();
  await page.addInitScript(() => {
    let answered = 0;
    const get = navigator.credentials.get.bind(navigator.credentials);
    navigator.credentials.get = (options) => get(options).finally(() => (answered = performance.now()));
    addEventListener('formdata', () => console.info(performance.now() - answered), true);
  });
  const times = await repeat(9, async () => {
    await org.openRequest(page);
    const [line] = await Promise.all([
      page.waitForEvent('console', (message) => message.type() === 'info'),
      steps.button(page, 'Approve').click(),
    ]);
    await steps.answerAtAgent(page);
    return Number(line.text());
  });
  report('Passkey answer to form post', times, 'ms');
});
