import { cleanup, screen } from '@testing-library/react';
import { beforeEach, expect, test, vi } from 'vitest';
import {
  accountAnswer,
  ADDRESS,
  press,
  RECORD,
  refusal,
  renderScreen,
  storeVault,
} from '../../../test/support/render.tsx';
import {
  days,
  daysAgo,
  MCP_URL,
  NOT_ALL_FINISHED,
  ORDERS,
  serveList,
  witnessOf,
} from '../../../test/support/witness-list.ts';
import { queryClient } from '../../lib/query-client.ts';
import { APPROVAL } from '../../vault/storage.ts';
import { recordSignatures } from '../../vault/storage/signing-log.ts';

const text = () => screen.getByRole('main').textContent;
const steps = () => screen.queryAllByRole('heading', { level: 3 }).map(({ textContent }) => textContent);
const shows = (words: string) => expect.poll(() => document.body.textContent, { timeout: 10_000 }).toContain(words);

/** The answers for an organisation with these agents, each with the days since its last use, and these other keys. */
function withSigners(agents: Record<string, number>, otherKeys: string[] = []) {
  const sessions = Object.entries(agents).map(([clientName, idle]) => ({
    id: clientName,
    clientName,
    signingKey: keyOf(clientName),
    lastUsedAt: daysAgo(idle).toISOString(),
  }));
  const account = accountAnswer();
  for (const publicKey of [...sessions.map(({ signingKey }) => signingKey), ...otherKeys]) {
    account.signingKeys.push({ publicKey, addedAt: daysAgo(50).toISOString(), revokedAt: null });
  }
  return { 'GET /v1/account': account, 'GET /v1/oauth/sessions': { sessions } };
}

const keyOf = (name: string) => Buffer.from(name).toString('hex').padEnd(64, '0');

function visit(...server: Parameters<typeof serveList>) {
  cleanup();
  queryClient.clear();
  serveList(...server);
  renderScreen('/');
}

beforeEach(() => storeVault());

test('a new organisation sees a checklist that starts with an agent and its address, and can dismiss the rest', async () => {
  vi.stubGlobal('PublicKeyCredential', {});
  await storeVault({ ...RECORD, slots: RECORD.slots.slice(0, 3) }, {});
  visit([]);
  await screen.findByText(MCP_URL);
  const all = ['Connect your first agent', 'Add a passkey', 'Turn on two-step sign-in', 'Set up team recovery'];
  expect(steps()).toEqual(all);
  expect(text().match(/not backed up/g)).toHaveLength(1);
  expect(text()).not.toContain('Witnesses by day');

  await press(/Dismiss “Add a passkey”/);
  visit([]);
  await screen.findByText(MCP_URL);
  expect(steps()).toEqual(all.toSpliced(1, 1));
});

test('an organisation in use sees four tiles, totals that add up, what happened, and an unused agent', async () => {
  const signers = ['A', 'A', 'A', 'A', 'B', 'B', 'B', 'C', 'C', 'D', 'E'];
  const witnesses = signers.map((name, day) => witnessOf(day, { signerPublicKey: keyOf(name) }));
  visit([...witnesses, witnessOf(30)], withSigners({ A: 0, B: 4, C: 7, D: 9, E: 10, Pilot: 41 }));
  await shows('Agents 6 connectedWitnesses 11 in the last 30 daysBackup Checked TodayTwo-step sign-in Off');
  await shows('Agent “A” 4Agent “B” 3Agent “C” 22 others 2');
  await shows('Agent “A” was connected');
  await shows('Agent “Pilot” has not been used for 41 days.');
  expect(screen.getByText('Review').getAttribute('href')).toBe(`/agents/${keyOf('Pilot')}`);
  expect(steps()).not.toContain('Connect your first agent');
});

test('a signer that appeared since the last visit is pointed out until it is acknowledged, unless approved here', async () => {
  visit([], withSigners({ First: 0 }));
  await shows('Agent “First” was connected');
  expect(text()).not.toContain('since your last visit');

  const message = JSON.stringify({ op: 1, contract: ADDRESS, nonce: 1, newKey: keyOf('Approved') });
  const entry = { time: new Date().toISOString(), purpose: APPROVAL, agent: 'Approved', message, signature: '' };
  await recordSignatures([{ ...entry, ownerPublicKey: RECORD.ownerPublicKey }]);
  const later = withSigners({ First: 0, Approved: 0, Stranger: 0 });
  for (let visits = 0; visits < 2; visits++) {
    visit([], later);
    await shows('Agent “Stranger” is new since your last visit. It was not approved in this browser.');
  }
  await press('I know about it');
  visit([], later);
  await shows('Agent “Stranger” was connected');
  expect(text()).not.toContain('since your last visit');
});

test('a key is called unaccounted for only once the agents have been read', async () => {
  const answers = withSigners({ Known: 0 }, [keyOf('Nobody’s')]);
  visit([], { ...answers, 'GET /v1/oauth/sessions': refusal(500) });
  await shows('Agents Unknown could not check');
  await shows('Recent activity');
  expect(text()).not.toContain('accounted for');
  visit([], answers);
  await shows('One key is not accounted for.');
});

test.each(ORDERS)('a list that comes %s gives its last 30 days', async (_order, witnesses) => {
  visit(witnesses);
  await shows('Witnesses 30 in the last 30 days');
  await shows('The organisation’s own key 30');
});

test('a count that was cut short says so, and a signer that floods the list is pointed out', async () => {
  const flood = days(600).map((witness, index) => ({ ...witness, createdAt: daysAgo(index ? 1 : 0).toISOString() }));
  visit(flood);
  await shows('Witnesses 500+');
  await shows('Only the newest 500 witnesses are counted');
  await shows('is unusually busy. It has recorded at least 500 witnesses');
});

test('nothing is claimed about a list that is oldest first and too long to read', async () => {
  visit(days(600).toReversed());
  await shows('Could not check these days');
  expect(text()).toContain('Witnesses Unknown');
  expect(text()).not.toContain('Nothing was witnessed');
});

test('only finished witnesses are counted, and what cannot be read is not called nothing', async () => {
  visit(NOT_ALL_FINISHED);
  await shows('Could not check 1 of the witnesses');
  expect(text()).toContain('Witnesses 0+');
  expect(text()).not.toContain('Nothing was witnessed');
});
