import { CODES, V1_TEXT, V2_TEXT, vectorRecord, withTeam } from '../test/support/vectors.ts';
import { expect, SIGNED_OUT, test } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import { seedOf } from './support/org.ts';
import * as steps from './support/steps.ts';
import { dumpStored, putStored, storedVaults } from './support/storage.ts';

const { alertOf, asFile, button, heading, link, restore } = steps;

test('a re-saved file is dropped in, restored, and a passkey offered', async ({ page, errors }) => {
  errors.allow(SIGNED_OUT);
  await steps.addAuthenticator(page);
  await page.addInitScript(
    () => (navigator.storage.persist = async () => Boolean((document.body.dataset.askedToPersist = 'yes'))),
  );
  await page.goto('restore');
  const resaved = Buffer.from(`\ufeff${V2_TEXT.replaceAll('\n', '\r\n').replaceAll(' ', '\u00a0')}`, 'utf16le');
  await steps.dropFile(page.getByLabel('Recovery file'), resaved);
  await page.getByLabel('Vault code').fill(` ${CODES[1].toLowerCase()} `);
  await button(page, 'Restore keys').click();
  await expect(heading(page, 'Keys restored')).toBeVisible();
  expect(await storedVaults(page)).toEqual([vectorRecord()]);
  await expect(page.locator('body')).toHaveAttribute('data-asked-to-persist');
  await page.getByText('Bring your labels').click();
  await steps.enrolPasskey(page);
  await expect(page.getByText('Passkey added')).toBeVisible();
  await expect(page.getByLabel('History to import')).toBeVisible();
  await page.getByText('Details').click();
  await expect(page.getByText(/shares its signing key.*Under Keys/)).toBeVisible();
  expect((await storedVaults(page))[0].slots).toHaveLength(5);
});

test('each bad file and bad code has its own message, and none changes storage', async ({ page, org }) => {
  await page.goto('restore');
  const before = await dumpStored(page);
  const variant = (change: object) => asFile(JSON.stringify({ ...org.record, ...change }));
  const cases = [
    [asFile('Dear colleague'), org.code, 'not a Witnium recovery file'],
    [asFile(org.codes.join('\n')), org.code, 'holds your vault codes'],
    [asFile(org.file.buffer.subarray(0, 700)), org.code, 'damaged'],
    [variant({ version: 3 }), org.code, 'newer version'],
    [variant({ keys: vectorRecord().keys }), org.code, 'damaged'],
    [variant({ slots: Array(65).fill(org.record.slots[0]) }), org.code, 'too large'],
    [asFile(V2_TEXT), CODES[0], 'another organisation'],
    [asFile(' '.repeat(2 ** 20 + 1)), org.code, 'too large'],
    [org.file, CODES[0].replace('G28A', 'G28B'), 'group 4'],
    [org.file, CODES[0], 'That code does not open'],
    [org.file, '7e756-65b22', 'two-step backup code'],
  ] as const;
  for (const [file, code, message] of cases) {
    await restore(page, file, code);
    await expect(alertOf(page)).toContainText(message);
  }
  expect(await dumpStored(page)).toEqual(before);
});

test('a stored vault is replaced only after showing what would go', async ({ page, org }) => {
  const older = asFile(JSON.stringify({ ...org.record, slots: org.record.slots.slice(0, 2) }));
  await page.goto('restore');
  await restore(page, older, org.code);
  await expect(page.getByRole('listitem')).toHaveText([/Vault code 3/]);
  await button(page, 'Keep what is here').click();
  expect((await storedVaults(page))[0].slots).toHaveLength(3);
  await restore(page, older, org.code);
  await button(page, 'Replace with the file').click();
  await expect(heading(page, 'Keys restored')).toBeVisible();
  expect((await storedVaults(page))[0].slots).toHaveLength(2);
});

test('an older file lists what would come back, and brings only what is ticked', async ({ page, newOrg }) => {
  const { record: withKits, slot } = await withTeam(newOrg.record, { code: newOrg.code });
  const older = { ...withKits, slots: [...withKits.slots.slice(0, 2), vectorRecord().slots[3], slot] };
  await newOrg.settleIn(page, { record: { ...newOrg.record, created: '2100-01-01T00:00:00Z' } });
  await page.goto('restore');
  await restore(page, asFile(JSON.stringify(older)), newOrg.code);
  await page.getByRole('checkbox', { name: /Team recovery by Ann, Bo and Cy/ }).check();
  await inspect(page, 'restore-comparison', 'These would come back');
  await button(page, 'Replace with the file').click();
  await expect(heading(page, 'Keys restored')).toBeVisible();
  expect((await storedVaults(page))[0].slots.map(({ kind }) => kind)).toEqual(['code', 'code', 'shares']);
});

test('a version 1 file is checked, protected and never stored as it is', async ({ page, newOrg }) => {
  await newOrg.signInto(page.context());
  await page.goto('restore');
  await page.getByLabel('Recovery file').setInputFiles(asFile(V1_TEXT.replace('000102', 'ff0102')));
  await expect(alertOf(page)).toContainText('damaged');
  await page.getByLabel('Recovery file').setInputFiles(asFile(JSON.stringify(await newOrg.version1())));
  await button(page, 'Restore keys').click();
  const codes = await steps.protectKeys(page);
  await steps.proveFile(page);
  await expect(heading(page, 'Keys restored')).toBeVisible();
  await expect(page.getByText('Delete the original file')).toBeVisible();
  await expect(page.getByText('Bring your labels')).toBeVisible();
  expect(JSON.stringify(await dumpStored(page))).not.toContain(seedOf(newOrg.owner));
  await newOrg.openRequest(page);
  await steps.approveWithCode(page, codes[0]);
  expect((await steps.answerAtAgent(page)).has('code')).toBe(true);
});

test.describe('storage', () => {
  test('evicted while signed in: it leads to Restore and back, never to new keys', async ({ page, org }) => {
    await page.goto('keys');
    await expect(heading(page, 'Keys')).toBeVisible();
    const cdp = await page.context().newCDPSession(page);
    await cdp.send('Storage.clearDataForOrigin', { origin: org.origin, storageTypes: 'indexeddb' });
    await steps.refocus(page);
    await link(page, 'Restore keys').click();
    expect(await storedVaults(page)).toEqual([]);
    await restore(page, org.file, org.code);
    await button(page, 'Continue').click();
    await expect(heading(page, 'Keys')).toBeVisible();
    await expect(link(page, 'Restore keys')).toBeHidden();
  });

  test('that cannot be read is not shown as "no keys"', async ({ page, org: _signedIn }) => {
    await page.addInitScript(() => {
      IDBDatabase.prototype.transaction = new Proxy(Reflect.get(IDBDatabase.prototype, 'transaction'), {
        apply(original, database, args) {
          if (!sessionStorage.getItem('mended'))
            throw new DOMException('Connection to Indexed Database server lost.', 'UnknownError');
          return Reflect.apply(original, database, args);
        },
      });
    });
    await page.goto('backup');
    await expect(alertOf(page)).toContainText('does not mean your keys are gone');
    await expect(page.getByText('not in this browser')).toBeHidden();
    await page.evaluate(() => sessionStorage.setItem('mended', 'yes'));
    await button(page, 'Try again').click();
    await expect(button(page, 'Download recovery file')).toBeVisible();
  });

  test('held by another tab’s blocked upgrade says so rather than hang', async ({ page, context, org: _signedIn }) => {
    await page.evaluate(
      () =>
        new Promise(
          (blocked) =>
            (indexedDB.open('witnium-dashboard').onsuccess = ({ target }) => {
              Object.assign(window, { held: target });
              indexedDB.open('witnium-dashboard', 2).onblocked = blocked;
            }),
        ),
    );
    const tab = await context.newPage();
    await tab.clock.install();
    await tab.goto('backup');
    await expect(link(tab, 'Backup')).toBeVisible();
    await tab.clock.fastForward(9000);
    await expect(alertOf(tab)).toContainText('Another tab');
  });

  test('that holds a damaged record says so, and a file mends it', async ({ page, org }) => {
    await putStored(page, org.owner.publicKey, { vaults: { ...org.record, keys: 'gone' } });
    await page.goto('backup');
    await inspect(page, 'backup-damaged', 'are damaged');
    await link(page, 'Restore keys').click();
    await restore(page, org.file, org.code);
    await button(page, 'Replace with the file').click();
    await button(page, 'Continue').click();
    await expect(button(page, 'Download recovery file')).toBeVisible();
  });
});
