import { randomUUID } from 'node:crypto';
import { test } from '../e2e/support/fixtures.ts';
import { heading } from '../e2e/support/steps.ts';
import { newKeyPair, signText } from '../sandbox/chain/ed25519.ts';
import { finalizeWitness, proposeWitness, signWitness } from '../sandbox/chain/witnesses.ts';
import { randomHash } from '../test/support/sandbox.ts';
import { addProbe, repeat, report, timeClick } from './figures.ts';

test('1,000 agents and keys', async ({ page, org, sandbox: { db } }) => {
  const { userId } = await org.account();
  db.transaction(() => {
    for (let index = 1; index < 1000; index++) {
      const [id, key] = [randomUUID(), newKeyPair().publicKey];
      db.run('INSERT INTO signingKeys VALUES (?, ?, ?, NULL)', org.address, key, Date.now());
      db.run("INSERT INTO oauth VALUES ('RefreshToken', ?, '{}', ?, ?)", id, id, Date.now() + 3_600_000);
      const values = [id, id, id, userId, org.address, `Agent ${index}`, key, Date.now()];
      db.run(
        "INSERT INTO connections VALUES (?, ?, ?, ?, ?, ?, 'https://agent.example/', 'witnesses:write', ?, '', 0, '', ?, NULL)",
        ...values,
      );
    }
  });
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
    sandbox.db.transaction(() => {
      for (; count < total; count++) {
        const { intentId, payload } = proposeWitness(sandbox, org.address, randomHash(), org.signing.publicKey);
        signWitness(sandbox, org.address, intentId, org.signing.publicKey, signText(org.signing.privateKey, payload));
        finalizeWitness(sandbox, org.address, intentId);
      }
    });
    const times = await repeat(12, () =>
      page.goto('witnesses').then(() => page.evaluate(() => probe.shownAt('Page 1'))),
    );
    report(`The list opens with ${total} witnesses`, times.slice(3), 'ms');
  }
});
