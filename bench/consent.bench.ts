import { cpus } from 'node:os';
import { chromium } from '@playwright/test';
import { loadedBytes } from '../e2e/support/size.ts';
import * as steps from '../e2e/support/steps.ts';
import { scratchFolder } from '../test/support/sandbox.ts';
import { repeat, report } from './figures.ts';
import { compareWithBare, test } from './slow-visits.ts';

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
  const url = first.url();
  await first.goto('about:blank');
  await compareWithBare(context, url, { 'Approve shows': 'DenyApprove' });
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
