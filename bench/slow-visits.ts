// Loads a page of ours and the bare page in turn, on a slow network and a slow processor.
import type { BrowserContext } from '@playwright/test';
import { Router } from 'express';
import { build } from 'vite';
import { test as base } from '../e2e/support/fixtures.ts';
import { staticDashboard } from '../sandbox/site/static-dashboard.ts';
import { compress } from '../scripts/build/compress.ts';
import { scratchFolder, startTestSandbox } from '../test/support/sandbox.ts';
import { addProbe, median, repeat, report } from './figures.ts';

const SLOW_NETWORK = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 93_750 };

/** The same sandbox serves the bare page, with the same headers and compression. */
export const test = base.extend({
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

const BARE_TEXT = 'DenyApprove';
const RUNS = 9;

/** Each visit is in a new tab, so that nothing is left in memory from the last. */
async function visit(context: BrowserContext, url: string, texts: string[], cache: string) {
  const page = await context.newPage();
  const cdp = await context.newCDPSession(page);
  await addProbe(page, ...texts);
  await page.goto('config.json');
  await page.waitForTimeout(500);
  await cdp.send('Network.enable');
  if (cache === 'cold') await cdp.send('Network.clearBrowserCache');
  await cdp.send('Network.emulateNetworkConditions', SLOW_NETWORK);
  await cdp.send('Emulation.setCPUThrottlingRate', { rate: 4 });
  await page.goto(url, { waitUntil: 'commit' });
  await page.waitForTimeout(cache === 'cold' ? 2000 : 1400);
  const result = await page.evaluate(
    async (texts) => ({ shown: await Promise.all(texts.map(probe.shownAt)), shift: probe.layoutShift }),
    texts,
  );
  await page.close();
  return result;
}

/** Reports when each of the named texts shows, cold and cached. The ratio is that of the first. */
export async function compareWithBare(context: BrowserContext, url: string, moments: Record<string, string>) {
  for (const cache of ['cold', 'cached']) {
    // In turn, so that whatever else the machine does falls on both alike.
    const visitBoth = async () => ({
      ours: await visit(context, url, Object.values(moments), cache),
      bare: await visit(context, '/bare/', [BARE_TEXT], cache),
    });
    // The browser keeps a script's compiled code only after it has run twice.
    if (cache === 'cached') await repeat(2, visitBoth);
    const visits = await repeat(RUNS, visitBoth);
    const times = (moment: number) => visits.map(({ ours }) => ours.shown[moment]);
    const bareTimes = visits.map(({ bare }) => bare.shown[0]);
    const shifts = visits.map(({ ours }) => ours.shift);
    const [first, ...later] = Object.keys(moments);
    report(`${first}, ${cache}`, times(0), 'ms');
    report('  the bare page', bareTimes, 'ms');
    report('  ratio', [median(times(0)) / median(bareTimes)], '', 2);
    report('  layout shift', shifts, '', 3);
    later.forEach((name, index) => report(`  ${name}`, times(index + 1), 'ms'));
  }
}
