import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';
import { expected, V1_TEXT, V2_TEXT } from '../test/support/vectors.ts';
import { expect, NO_ANSWER, SIGNED_OUT, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import { Org, seedOf } from './support/org.ts';
import { openSample } from './support/sample.ts';
import * as steps from './support/steps.ts';
import { dumpStored, dumpWebStorage, fillDisk, storedVaults } from './support/storage.ts';

const { alertOf, asFile, button, downloaded, heading, link, unlockWith } = steps;

test('it answers "could I recover today?", and shows what the browser promised', async ({ page, newOrg }) => {
  await page.addInitScript(() => {
    let promised = false;
    Object.assign(navigator.storage, { persist: async () => (promised = true), persisted: async () => promised });
  });
  await newOrg.settleIn(page, { proved: false });
  await page.goto('backup');
  const card = page.locator('section', { hasText: 'Could I recover today?' });
  await expect(card).toContainText(/today\?No.*Never.*has not promised.*Safari clears them after seven days/);
  await expect(page.getByText(/3 codes, made \d/)).toBeVisible();
  await card.getByText('Details').click();
  await button(page, 'Ask the browser to keep them').click();
  const { name } = await steps.proveFile(page);
  await expect(card).toContainText(/today\?Yes.*has promised/);
  expect(name).toMatch(
    new RegExp(`^witnium-recovery-acme-instruments-\\d{4}-\\d\\d-\\d\\d-${newOrg.owner.publicKey.slice(0, 8)}`),
  );
});

test('old codes work until a new one is typed back, and then the saved file is out of date', async ({ page, org }) => {
  await page.goto('backup');
  await button(page, 'Replace codes').click();
  await unlockWith(page, org.code);
  const codes = await steps.shownCodes(page);
  await button(page, 'I have saved them').click();
  await steps.typeBack(page, org.code);
  await expect(alertOf(page)).toContainText('does not open');
  const freeDisk = await fillDisk(page);
  await steps.typeBack(page, codes[0]);
  await expect(alertOf(page)).toContainText('Not saved');
  expect((await storedVaults(page))[0].slots).toEqual(org.record.slots);

  await freeDisk();
  await steps.typeBack(page, codes[0]);
  await expect(page.getByText('Your recovery file is out of date')).toBeVisible();
  await page.getByLabel('Then pick the saved file').setInputFiles(org.file);
  await expect(alertOf(page)).toContainText('out of date');
  await button(page, 'Export version 1 file').click();
  await expect(page.getByRole('dialog')).toContainText('not encrypted');
  await unlockWith(page, org.code);
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('older or newer set');
  const { text } = await downloaded(page, () => unlockWith(page, codes[2]));
  expect(JSON.parse(text)).toEqual({ ...(await org.version1()), created: expect.any(String) });
});

test('"Test my backup" compares a file with the contract, and leaves the keys as they are', async ({
  page,
  newOrg,
}) => {
  await newOrg.settleIn(page, { proved: false });
  await newOrg.operate({ kind: 'revoke', key: newOrg.signing.publicKey });
  await page.goto('backup');
  await button(page, 'Test my backup').click();
  const before = await storedVaults(page);
  await page.getByLabel('Vault code').fill(newOrg.code);
  await page.getByLabel('Recovery file').setInputFiles(asFile(V2_TEXT));
  await button(page, 'Test').click();
  await expect(alertOf(page)).toContainText('another organisation');
  await page.getByLabel('Recovery file').setInputFiles(newOrg.file);
  await button(page, 'Test').click();
  await expect(page.getByRole('dialog')).toContainText(/This backup works.*signing key is not active/);
  expect(await storedVaults(page)).toEqual(before);
  await expect(page.getByText('Your keys are backed up')).toBeVisible();
});

for (const passkeys of [0, 12]) {
  test(`the printed sheet has no code, and its QR restores the keys, with ${passkeys} passkeys`, async ({
    page,
    context,
    newOrg,
    otherBrowser,
    errors,
  }) => {
    const slots = [
      ...newOrg.record.slots,
      ...Array.from({ length: passkeys }, (_, index) => ({
        ...JSON.parse(V2_TEXT).slots[3],
        salt: Buffer.alloc(32, index).toString('base64url'),
      })),
    ];
    await newOrg.settleIn(page, { record: { ...newOrg.record, slots } });
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.goto('backup');
    await button(page, 'Copy recovery file as text').click();
    const copied = JSON.parse(await page.evaluate(() => navigator.clipboard.readText()));
    const sheet = await steps.printed(page, button(page, 'Print sheet'));
    expect(sheet).toMatch(new RegExp(`Acme Instruments · owner key ${newOrg.owner.publicKey.slice(0, 8)}.*as of \\d`));
    expect(sheet).not.toMatch(/WV(-\w{4}){8}/);
    expect([copied, JSON.parse(await page.locator('pre').innerText())]).toEqual(
      Array(2).fill((await storedVaults(page))[0]),
    );
    const scanned = await steps.readQr(page.getByRole('img', { name: 'The encrypted record' }));

    errors.allow(SIGNED_OUT);
    const elsewhere = await otherBrowser.newPage();
    await elsewhere.goto('restore');
    await button(elsewhere, 'Paste its text instead').click();
    await elsewhere.getByLabel('Text of the record').fill(scanned);
    await elsewhere.getByLabel('Vault code').fill(newOrg.code);
    await button(elsewhere, 'Restore keys').click();
    await expect(heading(elsewhere, 'Keys restored')).toBeVisible();
    expect((await storedVaults(elsewhere))[0].keys).toEqual(newOrg.record.keys);
    expect((await dumpStored(elsewhere)).notes[0].proof).toBeUndefined();
  });
}

test('removing the keys takes a typed phrase unless the backup is proved', async ({ page, newOrg }) => {
  await newOrg.settleIn(page, { proved: false });
  await page.goto('backup');
  await button(page, 'Remove keys from this browser').click();
  await expect(alertOf(page)).toContainText('only copy');
  await button(page, 'Remove keys').click();
  await expect(alertOf(page).last()).toContainText('lose my keys');
  expect(await storedVaults(page)).toHaveLength(1);
  await button(page, 'Cancel').click();

  await steps.proveFile(page);
  await button(page, 'Remove keys from this browser').click();
  await button(page, 'Remove keys').click();
  await expect(link(page, 'Restore keys')).toBeVisible();
  expect(await storedVaults(page)).toEqual([]);
});

test('vaults live side by side and outlast a sign-out; the contract’s owner key picks one', async ({
  page,
  org,
  sandbox,
  agentSite,
  errors,
}) => {
  errors.allow(SIGNED_OUT);
  const second = await Org.create(sandbox, agentSite, 'Second Ltd');
  await second.storeKeys(page);
  await page.goto('backup');
  await button(page, 'Sign out').click();
  await steps.signIn(page, second.email);
  await link(page, 'Backup').click();
  const { text } = await downloaded(page, button(page, 'Download recovery file'));
  expect(JSON.parse(text).ownerPublicKey).toBe(second.owner.publicKey);
  expect((await storedVaults(page)).map(({ ownerPublicKey }) => ownerPublicKey)).toContain(org.owner.publicKey);
});

for (const trouble of ['signed out', 'with the API down', 'with an account that cannot be read']) {
  test(`Backup works ${trouble}`, async ({ page, newOrg, sandbox, agentSite, errors }) => {
    errors.allow(SIGNED_OUT, NO_ANSWER);
    const second = await Org.create(sandbox, agentSite, 'Second Ltd');
    await newOrg.storeKeys(page);
    await second.storeKeys(page);
    await steps.addAuthenticator(page);
    if (trouble !== 'signed out') await newOrg.signInto(page.context());
    if (trouble === 'with the API down') await page.route('**/v1/**', (route) => route.abort());
    if (trouble.includes('account'))
      await page.route('**/v1/account', (route) => route.fulfill({ json: { contract: 7, signingKeys: 'none' } }));
    await page.goto(trouble === 'signed out' ? 'login' : 'backup');
    if (trouble === 'signed out') await link(page, 'Back them up without signing in').click();
    await page.getByLabel('Keys of').selectOption(second.owner.publicKey);

    const file = await downloaded(page, button(page, 'Download recovery file'));
    expect(JSON.parse(file.text)).toEqual(second.record);
    expect(await steps.printed(page, button(page, 'Print sheet'))).toContain('Second Ltd');
    await page.emulateMedia({ media: 'screen' });

    await button(page, 'Test my backup').click();
    await page.getByLabel('Recovery file').setInputFiles(file.path);
    await page.getByLabel('Vault code').fill(second.code);
    await button(page, 'Test').click();
    await expect(page.getByRole('dialog')).toContainText(/This backup works.*could not be compared/);
    await button(page, 'Close').click();

    await button(page, 'Export version 1 file').click();
    const exported = await downloaded(page, () => unlockWith(page, second.code));
    expect(JSON.parse(exported.text).record.ownerPrivateKey).toBe(seedOf(second.owner));

    await button(page, 'New passkey').click();
    await unlockWith(page, second.code);
    await steps.enrolPasskey(page);
    await expect(heading(page, 'Passkey 1')).toBeVisible();
    await button(page, 'Replace codes').click();
    await button(page, 'Use passkey').click();
    const codes = await steps.saveCodes(page);
    await steps.proveFile(page);

    await button(page, 'Remove keys from this browser').click();
    await unlockWith(page, newOrg.code);
    await expect(page.getByRole('dialog')).toContainText('does not open');
    await unlockWith(page, codes[0]);
    await button(page, 'Remove keys').click();
    await expect.poll(() => storedVaults(page)).toEqual([newOrg.record]);
  });
}

test('an owner key in localStorage is moved, and deleted only once the backup is proved', async ({ page, newOrg }) => {
  const name = `witnium.ownerPrivateKey:${newOrg.address}`;
  const leave = (seed: string) => page.evaluate(([name, seed]) => localStorage.setItem(name, seed), [name, seed]);
  await newOrg.signInto(page.context());
  await page.goto('keys');
  await leave(expected.ownerSeed);
  await page.reload();
  await expect(page.getByText('Your keys are not in this browser')).toBeVisible();

  await leave(seedOf(newOrg.owner));
  await page.reload();
  await link(page, 'Protect it').click();
  await inspect(page, 'move-key', 'Protect it');
  await button(page, 'Protect it').click();
  const codes = await steps.protectKeys(page);
  await inspect(page, 'move-key-file', 'Save your new recovery file');
  await button(page, 'Do this later').click();
  await link(page, 'Backup').click();
  await expect(page.getByText('An unprotected copy')).toBeVisible();
  expect(await dumpWebStorage(page)).toContain(seedOf(newOrg.owner));
  await steps.proveFile(page);
  expect(await dumpWebStorage(page)).not.toContain(name);

  await link(page, 'Keys').click();
  await button(page, 'Register signing key').click();
  await unlockWith(page, codes[0]);
  await expect(page.getByText('signing key is active')).toBeVisible();
  expect(await newOrg.activeKeys()).toEqual([newOrg.signing.publicKey, (await storedVaults(page))[0].signingPublicKey]);
});

test('a full backup takes the keys and labels to a new laptop, and its recover.html opens it from disk', async ({
  page,
  otherBrowser,
  errors,
}, testInfo) => {
  errors.allow(SIGNED_OUT);
  const { code, record } = await openSample(page, { keys: true });
  await page.goto('backup');
  const zip = await downloaded(page, button(page, 'Download full backup'));
  expect(zip.name).toMatch(/^witnium-full-backup-.*\.zip$/);

  const laptop = await otherBrowser.newPage();
  await laptop.goto('restore');
  await steps.restore(laptop, zip.path, code);
  await expect(laptop.getByText('Your labels and activity are back too')).toBeVisible();
  await laptop.goto('backup');
  const again = await downloaded(laptop, button(laptop, 'Download full backup'));
  const [first, second] = [zip, again].map(({ path }) => unzipSync(readFileSync(path)));
  const history = `witnium-signing-log-${record.ownerPublicKey.slice(0, 8)}.json`;
  expect(strFromU8(first[history])).toContain('Invoice pipeline');
  expect(JSON.parse(strFromU8(second[history]))).toEqual(JSON.parse(strFromU8(first[history])));

  writeFileSync(testInfo.outputPath('recover.html'), first['recover.html']);
  await laptop.goto(pathToFileURL(testInfo.outputPath('recover.html')).href);
  await laptop.getByLabel('Recovery file').setInputFiles(zip.path);
  await laptop.getByLabel('Vault code').fill(code);
  const { text } = await downloaded(laptop, button(laptop, 'Recover keys'));
  expect(JSON.parse(text).record.ownerPublicKey).toBe(record.ownerPublicKey);
});

test('recover.html, saved from Backup, works from disk with no network', async ({
  page,
  org: _signedIn,
  otherBrowser,
}, testInfo) => {
  await page.goto('backup');
  const [download] = await Promise.all([page.waitForEvent('download'), link(page, 'Save recover.html').click()]);
  await download.saveAs(testInfo.outputPath('recover.html'));

  await otherBrowser.setOffline(true);
  const offline = await otherBrowser.newPage();
  const requests: string[] = [];
  offline.on('request', (request) => requests.push(request.url()));
  await offline.goto(pathToFileURL(testInfo.outputPath('recover.html')).href);
  await offline
    .getByLabel('Recovery file')
    .setInputFiles(asFile(Buffer.from(`\ufeff${V2_TEXT}`, 'utf16le'), 'keys.txt'));
  await offline.getByLabel('Vault code').fill(expected.codes[0].code.replace('6105', '6106'));
  await button(offline, 'Recover keys').click();
  await expect(alertOf(offline)).toContainText('group 2');
  await inspect(offline, 'recover', 'group 2');
  await offline.getByLabel('Vault code').fill(expected.codes[0].code);
  const { text } = await downloaded(offline, button(offline, 'Recover keys'));
  expect(JSON.parse(text).record).toEqual(JSON.parse(V1_TEXT).record);
  expect(requests.filter((url) => !url.startsWith('blob:'))).toEqual([offline.url()]);
});
