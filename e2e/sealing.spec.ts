import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { listWitnesses } from '../sandbox/chain/witnesses.ts';
import { folderWith, sha256 } from '../test/support/evidence.ts';
import { randomHash } from '../test/support/sandbox.ts';
import { expect, test } from './support/fixtures.ts';
import { chooseFolder } from './support/folders.ts';
import { inspect } from './support/inspect.ts';
import * as steps from './support/steps.ts';

const { alertOf, button, unlockWith } = steps;

async function downloadSeal(page: Page) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download seal').click()]);
  const entries = unzipSync(readFileSync(await download.path()));
  const receipts = Object.keys(entries).filter((name) => name.startsWith('receipts/'));
  return { list: strFromU8(entries.SHA256SUMS), receipts };
}

test('a folder is sealed with one witness, its files can be witnessed afterwards, and it is never sealed twice', async ({
  page,
  org,
  sandbox,
}) => {
  const folder = folderWith({
    'plan.txt': 'one',
    'old/minutes.txt': 'two',
    'old/twin': 'two',
    blank: '',
    '.DS_Store': 'x',
  });
  const list = [
    `${sha256('')}  blank\n`,
    `${sha256('two')}  old/minutes.txt\n`,
    `${sha256('two')}  old/twin\n`,
    `${sha256('one')}  plan.txt\n`,
  ].join('');
  const recorded = () => listWitnesses(sandbox, org.address, {}).witnesses;
  await page.goto('witnesses');
  await chooseFolder(page, folder);
  await expect(page.getByText('Makes 2 witnesses')).toBeVisible();
  await inspect(page, 'seal-options', 'A seal shows its reader every file’s name');
  await button(page, 'Seal folder').click();
  await expect(page.getByRole('dialog')).toContainText('one witness for the list of 4 files in “board”');
  await unlockWith(page, org.code);
  await expect(steps.row(page, 'Sealed folder of 4 files')).toContainText('board');
  await inspect(page, 'seal-done', 'with 4 files, is sealed');
  // A deploy has removed the scripts of the release that this page came from.
  await page.route('**/assets/*.js', (route) => route.fulfill({ status: 404 }));
  expect(await downloadSeal(page)).toEqual({ list, receipts: [] });
  await page.unroute('**/assets/*.js');
  expect(recorded()).toMatchObject([{ dataHash: sha256(list) }]);

  expect(await steps.printed(page, button(page, 'Print certificate'))).toMatch(/board \(4 files.*does not prove/s);
  for (const format of ['A4', 'Letter']) {
    const pdf = await page.pdf({ format, margin: { top: '20mm', bottom: '20mm', left: '20mm', right: '20mm' } });
    expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
  }
  if (process.env.SCREENSHOTS) await page.screenshot({ path: 'screenshots/seal-certificate.png', fullPage: true });
  await page.emulateMedia({ media: 'screen' });

  await button(page, 'Witness 2 files').click();
  await unlockWith(page, org.code);
  await inspect(page, 'seal-and-files', '2 files witnessed.');
  expect((await downloadSeal(page)).receipts).toHaveLength(2);

  // From here on, this is as a second browser, which knows nothing of the seal.
  await page.evaluate(() => void indexedDB.deleteDatabase('witnium-dashboard-labels'));
  await page.reload();
  await chooseFolder(page, folder);
  await expect(page.getByText('2 witnessed already')).toBeVisible();
  await button(page, 'Seal folder').click();
  await expect(page.getByText(/is sealed already.*needs no second witness/)).toBeVisible();
  expect(await downloadSeal(page)).toMatchObject({ list, receipts: { length: 2 } });
  await steps.link(page, 'Open the witness').click();
  expect(await steps.printed(page, button(page, 'Print certificate'))).toMatch(/sealed folder.*board \(4 files/s);
  await page.emulateMedia({ media: 'screen' });
  await page.goBack();

  await chooseFolder(page, folder);
  await expect(page.getByText('2 witnessed already')).toBeVisible();
  writeFileSync(join(folder, 'plan.txt'), 'saved again');
  await button(page, 'Seal folder').click();
  await expect(alertOf(page)).toContainText('“board/plan.txt” changed after you chose the folder');
  await expect(button(page, 'Download seal')).toBeHidden();

  await chooseFolder(page, folder);
  await button(page, 'Seal folder').click();
  await expect(page.getByRole('dialog')).toBeVisible();
  writeFileSync(join(folder, 'blank'), 'no longer');
  await unlockWith(page, org.code);
  await expect(alertOf(page)).toContainText('“board/blank” changed after you chose the folder');
  expect(recorded()).toHaveLength(3);

  await page.goto('keys/log');
  const { files } = JSON.parse((await steps.downloaded(page, button(page, 'Export JSON'))).text);
  expect(files).toContainEqual({ dataHash: sha256(list), name: 'board', size: 9, sealedFiles: 4 });
});

test('sealing does not wait for the look-ups of single files, and choosing a folder sends a limited number', async ({
  page,
  org,
  sandbox: { db },
}) => {
  const contents = Array.from({ length: 80 }, (_, index) => `File ${index}`);
  const fileHashes = new Set(contents.map(sha256));
  const insert = "INSERT INTO witnesses VALUES (?, ?, ?, '', ?, '', 'finalized', 0, ?)";
  db.transaction(() => {
    for (let position = 1; position <= 250; position++)
      db.run(insert, randomHash(), org.address, randomHash(), org.signing.publicKey, position);
  });
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  let lookUps = 0;
  await page.route(
    (url) => fileHashes.has(url.searchParams.get('dataHash') ?? ''),
    async (route) => {
      lookUps++;
      await released;
      await route.continue();
    },
  );
  await page.goto('witnesses');
  await chooseFolder(page, folderWith(Object.fromEntries(contents.map((content) => [content, content]))));
  await expect.poll(() => lookUps).toBeGreaterThan(0);
  await button(page, 'Seal folder').click();
  await unlockWith(page, org.code);
  expect((await downloadSeal(page)).list.split('\n')).toHaveLength(81);

  release();
  await expect(button(page, 'Look them all up')).toBeVisible();
  await expect(page.getByText('Makes up to 80 witnesses')).toBeVisible();
  expect(lookUps).toBeLessThanOrEqual(50);
  await button(page, 'Witness 80 files').click();
  await expect(page.getByRole('dialog')).toContainText('each of 80 files');
  expect(lookUps).toBeGreaterThanOrEqual(80);
});
