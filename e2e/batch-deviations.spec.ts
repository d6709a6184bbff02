// The witness screens on servers that do otherwise than we assume: they say nothing false, and spend no credit twice.
import type { Page } from '@playwright/test';
import { listWitnesses } from '../sandbox/chain/witnesses.ts';
import { test } from './support/deviating.ts';
import { expect, SIGNED_OUT } from './support/fixtures.ts';
import { inspect } from './support/inspect.ts';
import { alertOf, asFile, button, link, unlockWith } from './support/steps.ts';

const filesOf = (...contents: string[]) => contents.map((content) => asFile(content, `${content}.txt`));
const card = (page: Page, title: string) => page.locator('section', { hasText: title });

async function witnessAll(page: Page, code: string, ...contents: string[]) {
  await page.goto('witnesses');
  await page.getByLabel('File to witness').setInputFiles(filesOf(...contents));
  await button(page, `Witness ${contents.length} files`).click();
  await unlockWith(page, code);
}

test('a list that lags leaves the rest of a batch to the admin, and denies no witness', async ({
  page,
  org,
  sandbox,
  deviate,
}) => {
  const recorded = () => listWitnesses(sandbox, org.address, {}).witnesses;
  deviate('listLagsBehind');
  await witnessAll(page, org.code, 'one', 'two', 'three');
  await expect(alertOf(page)).toContainText(/Could not check whether 2 files.*behind.*spent twice/);
  await inspect(page, 'batch-list-lags', '1 file witnessed');
  expect(recorded()).toHaveLength(1);
  await expect(card(page, 'Recorded witnesses')).toContainText('No witnesses yet');
  await page.getByLabel('File to look up').setInputFiles(filesOf('one'));
  await expect(card(page, 'Look-up')).toContainText('verified the signature');

  await button(page, 'Witness anyway').click();
  await unlockWith(page, org.code);
  await expect(page.getByText('All 3 files are witnessed')).toBeVisible();
  expect(recorded()).toHaveLength(3);
});

test('a public route that fails an outsider is named, and chain-api may be anywhere', async ({
  page,
  org,
  sandbox,
  deviate,
  errors,
}) => {
  errors.allow(SIGNED_OUT);
  deviate('publicTimeDiffers', 'chainApiElsewhere');
  await witnessAll(page, org.code, 'one', 'two');
  await expect(card(page, 'Chosen files')).toContainText(/All 2 files.*An outsider cannot check.*another time/);

  deviate('publicRouteNeedsSignIn', 'chainApiHidesHeaders', 'otherScopeNamesConfigured');
  await witnessAll(page, org.code, 'three', 'four');
  await expect(card(page, 'Chosen files')).toContainText(/All 2 files.*does not offer the public check/);
  await link(page, 'one.txt').click();
  await expect(page.getByRole('main')).toContainText(/verified the signature.*an outsider cannot check it here/);
  expect(listWitnesses(sandbox, org.address, {}).witnesses).toHaveLength(4);
});

for (const [deviation, reason, details] of [
  ['ownClientNeedsKey', /confirm your sign-in/, /Continue to Witnium/],
  ['otherScopeNames', /not set up correctly/, /scopes in config\.json/],
] as const) {
  test(`with ${deviation}, each card gives the reason, and none calls the list empty`, async ({
    page,
    org,
    sandbox,
    deviate,
  }) => {
    deviate(deviation);
    await page.goto('witnesses');
    await page.getByLabel('File to witness').setInputFiles(filesOf('one', 'two'));
    await page.getByLabel('File to look up').setInputFiles(filesOf('one'));
    for (const title of ['Recorded witnesses', 'Look-up', 'Chosen files']) {
      await expect(card(page, title).getByRole('alert')).toContainText(reason);
    }
    await expect(card(page, 'Look-up').getByRole('alert')).toContainText(details);
    await button(page, 'Witness anyway').click();
    await unlockWith(page, org.code);
    await expect(card(page, 'Chosen files').getByRole('alert')).toContainText([reason, /Could not check whether/]);
    await expect(page.getByText(/no witness|does not list|files are witnessed\./i)).toHaveCount(0);
    expect(listWitnesses(sandbox, org.address, {}).witnesses).toEqual([]);
  });
}
