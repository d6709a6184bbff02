import { cpus } from 'node:os';
import { test } from '../e2e/support/fixtures.ts';
import { loadedBytes } from '../e2e/support/size.ts';
import * as steps from '../e2e/support/steps.ts';
import { addProbe, repeat, report } from './figures.ts';

test('until Approve shows', async ({ page, org, browser }) => {
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}`);
  await addProbe(page, 'DenyApprove');
  await org.openRequest(page);
  await steps.button(page, 'Approve').waitFor();
  report('JS and CSS at gzip level 9', [await loadedBytes(page)], 'bytes');

  const url = page.url();
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('Network.enable');
  const shifts: number[] = [];
  for (const cache of ['cold', 'cached']) {
    const times = await repeat(9, async () => {
      // From another site, as an admin arrives: a new renderer, with nothing compiled in memory.
      await page.goto(org.agentSite);
      await page.waitForTimeout(500);
      if (cache === 'cold') await cdp.send('Network.clearBrowserCache');
      await cdp.send('Network.emulateNetworkConditions', {
        offline: false,
        latency: 150,
        downloadThroughput: 200_000,
        uploadThroughput: 93_750,
      });
      await cdp.send('Emulation.setCPUThrottlingRate', { rate: 4 });
      await page.goto(url, { waitUntil: 'commit' });
      await page.waitForTimeout(2500);
      shifts.push(await page.evaluate(() => probe.layoutShift));
      return page.evaluate(() => probe.shownAt('DenyApprove'));
    });
    report(`Approve shows, ${cache}, throttled`, times, 'ms');
  }
  report('Layout shift, worst', [Math.max(...shifts)], '', 3);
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
