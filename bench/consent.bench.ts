import { cpus } from 'node:os';
import { chromium } from '@playwright/test';
import { test } from '../e2e/support/fixtures.ts';
import { loadedBytes } from '../e2e/support/size.ts';
import * as steps from '../e2e/support/steps.ts';
import { scratchFolder } from '../test/support/sandbox.ts';
import { addProbe, repeat, report } from './figures.ts';

const SLOW_NETWORK = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 93_750 };

test('until Approve shows', async ({ newOrg: org, baseURL, launchOptions }) => {
  // A profile on disk, as an admin has: a private one keeps no compiled code.
  const context = await chromium.launchPersistentContext(scratchFolder(), { ...launchOptions, baseURL });
  const [first] = context.pages();
  console.log(`Chromium ${context.browser()?.version()}, ${cpus().length} × ${cpus()[0].model}`);
  await org.settleIn(first);
  await org.openRequest(first);
  await steps.button(first, 'Approve').waitFor();
  report('JS and CSS at gzip level 9', [await loadedBytes(first)], 'bytes');
  const url = first.url();
  await first.goto('about:blank');

  /** Each visit is in a new tab, so that nothing is left in memory from the last. */
  async function visit(cache: string, rate: number) {
    const page = await context.newPage();
    const cdp = await context.newCDPSession(page);
    await addProbe(page, 'DenyApprove');
    await page.goto('config.json');
    await page.waitForTimeout(500);
    await cdp.send('Network.enable');
    if (cache === 'cold') await cdp.send('Network.clearBrowserCache');
    await cdp.send('Network.emulateNetworkConditions', SLOW_NETWORK);
    await cdp.send('Emulation.setCPUThrottlingRate', { rate });
    await page.goto(url, { waitUntil: 'commit' });
    await page.waitForTimeout(2200);
    const result = await page.evaluate(async () => ({
      shown: await probe.shownAt('DenyApprove'),
      shift: probe.layoutShift,
    }));
    await page.close();
    return result;
  }

  for (const [cache, rate] of [
    ['cold', 4],
    ['cached', 4],
    ['cached', 1],
  ] as const) {
    const visits = await repeat(9, () => visit(cache, rate));
    report(
      `Approve shows, ${cache}, CPU slowdown ${rate}`,
      visits.map(({ shown }) => shown),
      'ms',
    );
    report(
      '  layout shift',
      visits.map(({ shift }) => shift),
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
