// These files were written by the dashboard of commit f61bf8b. Never make them again with a later one.
import { readFileSync } from 'node:fs';
import { screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { beforeEach, expect, test } from 'vitest';
import facts from '../../../test/released/keys/facts.json';
import { fill, press, refusal, renderScreen, serve, storeVault } from '../../../test/support/render.tsx';
import { formatTime } from '../../ui/text.tsx';
import type { VaultRecord } from '../../vault/format.ts';
import { readCode, unlock } from '../../vault/secrets.ts';
import { exportVersion1 } from '../../vault/secrets/version-1.ts';
import { listVaults } from '../../vault/storage.ts';

beforeEach(() => void serve({ 'GET /v1/account': refusal(401) }));

async function pick(label: string, names: string[]) {
  const files = names.map((name) => new File([readFileSync(`test/released/keys/${name}`, 'utf8')], name));
  await userEvent.upload(await screen.findByLabelText(label), files);
}

async function storedKeysOpenedBy(code: string) {
  const [{ record }] = await listVaults();
  const file = await exportVersion1(await unlock(record, await readCode(code)));
  return JSON.parse(await file.text()).record;
}

test('a released recovery file is restored whole, and each of its codes gives the keys', async () => {
  renderScreen('/restore');
  await pick('Recovery file', ['recovery.json']);
  await fill('Vault code', facts.codes[2]);
  await press('Restore keys');
  await screen.findByText('Keys restored');
  expect((await listVaults())[0].record).toEqual(facts.stored.record);
  for (const code of facts.codes) expect(await storedKeysOpenedBy(code)).toEqual(facts.exported);
});

test('a released kit file and the text of a printed kit give the keys', async () => {
  renderScreen('/restore');
  await pick('Recovery file', ['kit-2.json', 'kit-3.txt']);
  const [code] = (await screen.findAllByText(/^WV-/)).map(({ textContent }) => textContent);
  await press('I have saved them');
  await fill('Vault code', code);
  await press('Confirm code');
  await screen.findByText('Save your new recovery file');
  expect(await storedKeysOpenedBy(code)).toEqual(facts.exported);
});

test('a released stored vault keeps its checked backup and its rehearsal, and its kits pass another', async () => {
  await storeVault(facts.stored.record as VaultRecord, facts.stored.notes);
  renderScreen('/backup');
  await screen.findByText('Yes');
  expect(screen.getByText('Last rehearsal').nextSibling?.textContent).toBe(formatTime(facts.stored.notes.rehearsal.at));
  await press('Rehearse');
  await pick('Kits', ['kit-1.json', 'kit-2.json']);
  await screen.findByText(/The rehearsal worked/);
});
