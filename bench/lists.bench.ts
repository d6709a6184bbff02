import { test } from '../e2e/support/fixtures.ts';
import { heading } from '../e2e/support/steps.ts';
import { addProbe, repeat, report, timeClick } from './figures.ts';
import { seedAgents, seedWitnesses } from './seed.ts';

test('1,000 agents and keys', async ({ page, org, sandbox }) => {
  await seedAgents(sandbox, org, 999);
  await addProbe(page);
  for (const screen of ['Agents', 'Keys']) {
    const runs = await repeat(7, async () => {
      await page.goto('security');
      await heading(page, 'Security').waitFor();
      await page.evaluate(() => (probe.longestTask = 0));
      const [open, turn] = [await timeClick(page, screen, '1–25 of'), await timeClick(page, 'Next', '26–50 of')];
      return { open, turn, task: await page.evaluate(() => probe.longestTask) };
    });
    report(
      `${screen} opens`,
      runs.map(({ open }) => open),
      'ms',
    );
    report(
      `${screen} turns a page`,
      runs.map(({ turn }) => turn),
      'ms',
    );
    report(
      `${screen}, longest task over 50 ms`,
      runs.map(({ task }) => task),
      'ms',
    );
  }
});

test('the witness list', async ({ page, org, sandbox }) => {
  await addProbe(page, 'Page 1');
  let count = 0;
  for (const total of [100, 10_000]) {
    seedWitnesses(sandbox, org, total - count);
    count = total;
    const times = await repeat(12, () =>
      page.goto('witnesses').then(() => page.evaluate(() => probe.shownAt('Page 1'))),
    );
    report(`The list opens with ${total} witnesses`, times.slice(3), 'ms');
  }
});
