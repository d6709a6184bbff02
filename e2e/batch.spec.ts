import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { listWitnesses } from '../sandbox/chain/witnesses.ts';
import { folderWith, sha256 } from '../test/support/evidence.ts';
import { PASSWORD, randomHash } from '../test/support/sandbox.ts';
import { dropPaths } from './support/drop-paths.ts';
import { expect, NO_ANSWER, SIGNED_OUT, test } from './support/fixtures.ts';
import { chooseFolder } from './support/folders.ts';
import { inspect } from './support/inspect.ts';
import * as steps from './support/steps.ts';

const { alertOf, asFile, button, link, unlockWith } = steps;
const picker = (page: Page) => page.getByLabel('File to witness');

test('a folder takes one unlock; its names are listed, searched, exported and forgotten, and never sent', async ({
  page,
  org,
  sandbox,
}) => {
  const folder = folderWith({
    'secret-plan.txt': 'one',
    'Helper;=1+1;': 'two',
    'old/secret-minutes.txt': 'three',
    'old/twin': 'three',
    blank: '',
  });
  const sent: string[] = [];
  page.on('request', (request) =>
    sent.push(request.url(), request.postData() ?? '', JSON.stringify(request.headers())),
  );
  await page.goto('witnesses');
  await expect(page.getByText('No witnesses yet')).toBeVisible();
  await dropPaths(picker(page), [folder]);
  await expect(page.getByText('Ready: board, 16 bytes')).toBeVisible();
  await expect(page.getByText('5 files chosen: 3 to witness, 1 copy, 1 empty.')).toBeVisible();
  await button(page, 'Witness 3 files').click();
  await page.getByText('Show the files').click();
  await expect(page.getByRole('dialog')).toContainText(/each of 3 files \(11 bytes in all\).*board\/secret-plan\.txt/);
  await inspect(page, 'batch-unlock', 'Witness 3 files?');
  await unlockWith(page, org.code);
  await expect(steps.row(page, 'board/secret-plan.txt')).toContainText(/own key.*3 bytes/);
  await expect(button(page, 'Download all receipts')).toBeFocused();
  await inspect(page, 'batch-done', '5 files chosen: 3 witnessed now, 1 copy, 1 empty.');

  // The zip is not compressed.
  const zip = await steps.downloaded(page, button(page, 'Download all receipts'));
  const manifest = [...zip.text.matchAll(/([0-9a-f]{64}) {2}board\/(.+)\n/g)];
  expect([manifest.length, zip.text.match(/witnium-witness-receipt/g)!.length]).toEqual([4, 3]);
  for (const [, hash, name] of manifest) expect(sha256(readFileSync(join(folder, name)))).toBe(hash);
  const csv = (await steps.downloaded(page, button(page, 'Export CSV'))).text;
  expect(csv.trim().split('\r\n')).toHaveLength(4);
  expect(csv).toContain(`"board/Helper;'=1+1;","3","The organisation’s own key"`);
  for (const copy of ['twin', 'secret-minutes']) {
    await page.getByLabel('Search by name').fill(copy);
    await expect(page.locator('tbody tr')).toHaveText([new RegExp(`^board/old/${copy}.*own key`)]);
  }
  await page.getByLabel('Search by name').fill('PLAN');
  await expect(page.locator('tbody tr')).toHaveText([/secret-plan/]);
  await page.goto('keys/log');
  const { files } = JSON.parse((await steps.downloaded(page, button(page, 'Export JSON'))).text);
  expect(files).toContainEqual(expect.objectContaining({ name: 'board/secret-plan.txt', size: 3 }));

  await page.goto('witnesses');
  await button(page, 'Forget file names').click();
  await button(page, 'Forget names').click();
  await expect(page.locator('tbody tr')).toHaveText([/^File \w{8}…/, /^File /, /^File /]);
  await chooseFolder(page, folder);
  await expect(page.getByText('3 witnessed already')).toBeVisible();
  await expect(button(page, 'Download all receipts')).toBeVisible();
  expect(listWitnesses(sandbox, org.address, {}).witnesses).toHaveLength(3);
  expect(sent.join()).not.toMatch(/secret|Helper|board\/(old|plan)|PLAN/);
});

test('too many files are refused, an unreadable one is skipped, and a missing route is named', async ({
  page,
  org,
  errors,
}) => {
  errors.allow(/status of 404/);
  await page.goto('witnesses');
  await picker(page).evaluate((field: HTMLInputElement) => {
    Object.defineProperty(field, 'files', { value: Array(10_001).fill(new File(['x'], 'x')), configurable: true });
    field.dispatchEvent(new Event('change', { bubbles: true }));
    Reflect.deleteProperty(field, 'files');
  });
  await expect(alertOf(page)).toContainText('more than 10,000 files');

  const folder = folderWith({ kept: 'one', gone: 'two' });
  const held = [];
  await page.route('**/hash-worker-*', (route) => held.push(route));
  await page.reload();
  await picker(page).setInputFiles([join(folder, 'kept'), join(folder, 'gone')]);
  await expect.poll(() => held.length).toBe(1);
  rmSync(join(folder, 'gone'));
  await held[0].continue();
  await expect(page.getByText('2 files chosen: 1 unreadable, 1 to witness.')).toBeVisible();

  await page.route('**/propose', (route) =>
    route.fulfill({ status: 404, json: { message: 'Cannot POST /v5/contracts' } }),
  );
  await button(page, 'Witness file').click();
  await unlockWith(page, org.code);
  await expect(alertOf(page)).toContainText('cannot witness files from here');
  await expect(page.getByText('No witnesses yet')).toBeVisible();
});

test('a batch outlasts a 429, Cancel, a 402, an expired unlock and a closed tab, with one witness a file', async ({
  page,
  context,
  org,
  sandbox,
  errors,
}) => {
  errors.allow(NO_ANSWER, /status of 4(02|29)/);
  const files = Array.from({ length: 20 }, (_, index) => asFile(`Invoice ${index}`, `${index}.txt`));
  const recorded = () => listWitnesses(sandbox, org.address, {}).witnesses.map(({ dataHash }) => dataHash);
  async function refuseAfter(allowed: number, status: number, headers = {}) {
    await page.unroute('**/propose');
    await page.route('**/propose', (route) =>
      allowed-- > 0 ? route.continue() : route.fulfill({ status, headers, json: { message: 'No' } }),
    );
  }
  async function start(tab: Page, length: number) {
    await button(tab, `Witness ${length} files`).click();
    await unlockWith(tab, org.code);
  }
  await steps.rewriteAnswer(page, '**/config.json', (config) => ({ ...config, billingUrl: '/billing' }));
  await page.goto('witnesses');
  await picker(page).setInputFiles(files);

  await refuseAfter(0, 429, { 'Retry-After': '600' });
  await start(page, 20);
  await inspect(page, 'batch-waiting', 'asked for a pause');
  await button(page, 'Cancel').click();
  await expect(page.getByText('0 of 20 files witnessed')).toBeVisible();

  await refuseAfter(4, 402);
  await start(page, 20);
  await expect(alertOf(page)).toContainText(/run out of credits.*4 of 20 files witnessed/);
  await expect(button(page, 'Download all receipts (4 of 20)')).toBeVisible();
  await expect(link(page, 'Buy credits')).toHaveAttribute('href', '/billing');

  await page.unroute('**/propose');
  await page.route('**/propose', async (route) => {
    await page.evaluate(() => (Date.now = () => new Date().getTime() + 16 * 60_000));
    await route.continue();
  });
  await start(page, 16);
  await expect(alertOf(page)).toContainText(/locked again.*4 of 20 files witnessed/);

  // The first file goes alone. The tab is closed while the server has finalized six more, whose answers never came.
  await page.unroute('**/propose');
  await page.route('**/finalize', (route) => route.fetch().catch(() => undefined));
  await page.route('**/finalize', (route) => route.continue(), { times: 1 });
  await start(page, 16);
  await expect.poll(() => recorded().length).toBe(11);
  await page.close();
  const next = await context.newPage();
  await next.goto('witnesses');
  await picker(next).setInputFiles(files);
  await expect(next.getByText('20 files chosen: 15 to witness, 5 witnessed already.')).toBeVisible();
  await start(next, 15);
  await expect(next.getByText('20 files chosen: 15 witnessed now, 5 witnessed already.')).toBeVisible();
  expect([recorded().length, new Set(recorded()).size]).toEqual([20, 20]);

  // While this browser is stopped, one of its two files gets a witness elsewhere.
  await next.route('**/propose', (route) => route.fulfill({ status: 402, json: { message: 'No' } }));
  await picker(next).setInputFiles([asFile('Here', 'here.txt'), asFile('There', 'there.txt')]);
  await start(next, 2);
  await expect(alertOf(next)).toContainText('run out of credits');
  await next.unroute('**/propose');
  const dataHash = sha256('There');
  const payload = JSON.stringify({ contract: org.address, intentId: 'elsewhere', dataHash });
  const insert = "INSERT INTO witnesses VALUES ('elsewhere', ?, ?, ?, ?, 'signature', 'finalized', ?, 99)";
  sandbox.db.run(insert, org.address, dataHash, payload, randomHash(), Date.now());
  await start(next, 2);
  await expect(next.getByText('All 2 files are witnessed')).toBeVisible();
  expect([recorded().length, new Set(recorded()).size]).toEqual([22, 22]);
});

test('system files and stubs are skipped, and a file that is saved again before the unlock is not signed', async ({
  page,
  org,
  sandbox,
}) => {
  const system = { '.DS_Store': 'a', 'Thumbs.db': 'b', 'old/desktop.ini': 'c', '._a.txt': 'd', '~$draft.docx': 'e' };
  const folder = folderWith({ ...system, '.contract.pdf.icloud': 'stub', '.env': 'kept', 'offer.txt': 'first' });
  await page.goto('witnesses');
  await picker(page).setInputFiles(join(folder, '.contract.pdf.icloud'));
  await expect(alertOf(page)).toContainText('still in iCloud');
  await picker(page).setInputFiles(join(folder, '.DS_Store'));
  await expect(page.getByText('Ready: .DS_Store')).toBeVisible();

  await chooseFolder(page, folder);
  await expect(page.getByText('8 files chosen: 1 not downloaded, 2 to witness, 5 system files.')).toBeVisible();
  await expect(page.getByText('What a browser can miss in a folder')).toBeVisible();
  await button(page, 'Seal folder').click();
  await expect(alertOf(page)).toContainText(/cannot be sealed.*board\/\.contract\.pdf\.icloud/);

  await button(page, 'Witness 2 files').click();
  writeFileSync(join(folder, 'offer.txt'), 'saved again');
  await unlockWith(page, org.code);
  await expect(alertOf(page)).toContainText(/“board\/offer.txt” changed after you chose it.*1 of 2 files witnessed/);
  expect(listWitnesses(sandbox, org.address, {}).witnesses).toMatchObject([{ dataHash: sha256('kept') }]);
});

test('where the list cannot be read, nothing is witnessed until the admin accepts the risk', async ({
  page,
  org,
  errors,
}) => {
  errors.allow(/status of (502|404)/);
  await page.route('**/witnesses?dataHash=*', (route) => route.fulfill({ status: 502, body: 'Bad Gateway' }));
  await page.route('**/v1/contracts/**', (route) => route.fulfill({ status: 404, json: { message: 'Not found' } }));
  await page.goto('witnesses');
  await picker(page).setInputFiles([asFile('One', 'one.txt'), asFile('Two', 'two.txt')]);
  await expect(alertOf(page)).toContainText(/Could not check whether 2 files are witnessed already.*spent twice/);
  await inspect(page, 'batch-unchecked', 'Witness anyway');
  await button(page, 'Witness anyway').click();
  await expect(page.getByRole('dialog')).toContainText('credits may be spent twice');
  await unlockWith(page, org.code);
  await expect(page.getByText('All 2 files are witnessed')).toBeVisible();
  await expect(page.getByText('does not show the witness to the public')).toBeVisible();
});

test('after a session that ended during a batch, signing in says what finished and offers the receipts', async ({
  page,
  context,
  org,
  errors,
}) => {
  errors.allow(SIGNED_OUT);
  await page.goto('witnesses');
  await picker(page).setInputFiles(Array.from({ length: 8 }, (_, index) => asFile(`Order ${index}`, `${index}.txt`)));
  await button(page, 'Witness 8 files').click();
  await page.route('**/finalize', (route) => context.clearCookies().then(() => route.continue()), { times: 1 });
  await unlockWith(page, org.code);
  await expect(page).toHaveURL(/login/);
  await page.getByLabel('Email').fill(org.email);
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await button(page, 'Sign in').click();
  await inspect(page, 'batch-session-ended', '8 of 8 files witnessed');
  const zip = await steps.downloaded(page, button(page, 'Download all receipts'));
  expect(zip.text.match(/witnium-witness-receipt/g)).toHaveLength(8);
  await button(page, 'Dismiss').click();
  await expect(page.getByText('Before your session ended')).toBeHidden();
});
