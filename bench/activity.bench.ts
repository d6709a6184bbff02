import type { Page } from '@playwright/test';
import { expect, test } from '../e2e/support/fixtures.ts';
import { Org } from '../e2e/support/org.ts';
import { heading } from '../e2e/support/steps.ts';
import { signText } from '../sandbox/chain/ed25519.ts';
import type { Sandbox } from '../sandbox/server.ts';
import { presets, startOf } from '../src/lib/period.ts';
import { addProbe, median, report, timeClick } from './figures.ts';
import { seedAgents, seedWitnesses } from './seed.ts';

const DAY_MS = 86_400_000;
/** Spreads `total` things over the last `days` days, oldest first. */
const spread = (index: number, total: number, days: number) =>
  Math.round(Date.now() - (1 - index / total) * days * DAY_MS);

/** Gives the organisation 30 agents, 500 witnesses and 100 log entries for each unit of `scale`. */
async function fill(sandbox: Sandbox, org: Org, page: Page, scale: number) {
  const keys = await seedAgents(sandbox, org, 30 * scale - 1, (index) => spread(index, 30 * scale, 80));
  seedWitnesses(sandbox, org, 500 * scale, (index) => spread(index, 500 * scale, 365));

  // Each approval is an add and a stored revoke, and most are signed again, as after a retry.
  const entries = Array.from({ length: 100 * scale }, (_, index) => {
    const key = keys[(index >> 1) % keys.length];
    const change = index % 2 ? { op: 2, key } : { op: 1, newKey: key };
    const message = JSON.stringify({ ...change, contract: org.address, nonce: index + 1 });
    const signature = signText(org.owner.privateKey, message);
    const time = new Date(spread(index, 100 * scale, 80)).toISOString();
    return {
      time,
      purpose: 'Approve an agent',
      agent: 'Agent',
      ownerPublicKey: org.owner.publicKey,
      message,
      signature,
    };
  });
  await page.goto('security');
  await page.evaluate(
    (log) =>
      new Promise((resolve) => {
        const opening = indexedDB.open('witnium-dashboard');
        opening.onsuccess = () => {
          const transaction = opening.result.transaction('signatures', 'readwrite');
          for (const entry of log) transaction.objectStore('signatures').add(entry);
          transaction.oncomplete = resolve;
        };
      }),
    entries,
  );
}

test('Activity and a month’s review, after a busy year', async ({ page, org, sandbox, otherBrowser, agentSite }) => {
  const [smallOrg, smallPage] = [await Org.create(sandbox, agentSite), await otherBrowser.newPage()];
  await smallOrg.settleIn(smallPage);
  await fill(sandbox, smallOrg, smallPage, 1);
  await fill(sandbox, org, page, 10);

  const sizes = [
    {
      name: '30 keys, 500 witnesses and 100 log entries',
      page: smallPage,
      loads: [] as number[],
      clicks: [] as number[],
    },
    { name: '300 keys, 5,000 witnesses and 1,000 log entries', page, loads: [] as number[], clicks: [] as number[] },
  ];
  for (const size of sizes) await addProbe(size.page, '1–25 of');
  for (let run = 0; run < 15; run++) {
    for (const size of sizes) {
      await size.page.goto('activity');
      size.loads.push(await size.page.evaluate(() => probe.shownAt('1–25 of')));
      await size.page.goto('security');
      await heading(size.page, 'Security').waitFor();
      size.clicks.push(await timeClick(size.page, 'Activity', '1–25 of'));
    }
  }
  for (const { name, loads, clicks } of sizes) {
    report(`Activity loads with ${name}`, loads, 'ms');
    report(`Activity opens from the menu with ${name}`, clicks, 'ms');
  }
  const [small, large] = sizes;
  report('Ten times the data, on a load', [median(large.loads) / median(small.loads)], 'times', 2);
  report('Ten times the data, from the menu', [median(large.clicks) / median(small.clicks)], 'times', 2);

  const newestOfPages: Promise<number>[] = [];
  page.on('response', (response) => {
    if (!/\/witnesses(\?|$)/.test(response.url()) || response.request().method() !== 'GET') return;
    newestOfPages.push(response.json().then(({ witnesses }) => Date.parse(witnesses[0].createdAt)));
  });
  await page.goto('activity/review');
  await expect(page.getByText('accounted for')).toBeVisible({ timeout: 60_000 });
  const older = (await Promise.all(newestOfPages)).filter((newest) => newest < startOf(presets()['Last month']));
  report('Last month’s review reads', [newestOfPages.length], 'pages');
  report('Of those, wholly older than the month', [older.length], 'pages');
});
