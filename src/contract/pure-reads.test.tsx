import { render, screen, waitFor } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { newKeyPair } from '../../sandbox/chain/ed25519.ts';
import { ADDRESS, RECORD, renderScreen, serve, storeVault } from '../../test/support/render.tsx';
import { UnlockProvider } from '../custody/unlock.tsx';
import { ConsentPage } from '../features/consent/consent-page.tsx';
import { watchConsent } from '../features/consent/consent-store.ts';
import { queryClient } from '../lib/query-client.ts';
import { readAgentNames, readVault } from '../vault/storage.ts';

const OWNER = RECORD.ownerPublicKey;
const stored = async () => (await readVault(OWNER))!;

/** A vault whose signup lost its answer, and an approval whose agent the server now lists. */
async function setUp() {
  const key = newKeyPair().publicKey;
  const sent = { address: ADDRESS, nonce: 1, at: Date.now(), kind: 'add' as const, key, unconfirmed: true };
  await storeVault({ ...RECORD, account: null }, { sent });
  serve({
    'GET /v1/oauth/sessions': { sessions: [{ id: '1', clientName: 'Ledger helper', signingKey: key }] },
    'GET /interaction/abc/sign-keys': {
      client: { id: 'client-1' },
      redirectUri: 'https://helper.example/callback',
      scopes: [],
      contractAddress: ADDRESS,
      ownerNonce: 0,
      newKey: newKeyPair().publicKey,
    },
  });
  return key;
}

test('a screen stores the label, remembers the listed agent and confirms its approval', async () => {
  const key = await setUp();
  renderScreen('/agents');
  await screen.findByText('Agent “Ledger helper”');
  await waitFor(async () => {
    const { record, notes } = await stored();
    expect(record.account?.contractAddress).toBe(ADDRESS);
    expect(notes.sent?.unconfirmed).toBe(false);
    expect((await readAgentNames(OWNER))[key]).toBe('Ledger helper');
  });
});

test('the queries behind that screen write nothing and invalidate nothing', async () => {
  await setUp();
  const { unmount } = renderScreen('/agents');
  await screen.findByText('Agent “Ledger helper”');
  await waitFor(async () => expect((await stored()).notes.sent?.unconfirmed).toBe(false));
  await waitFor(() => expect(queryClient.isFetching()).toBe(0));
  unmount();

  await setUp();
  const transactions = vi.spyOn(IDBDatabase.prototype, 'transaction');
  const invalidations = vi.spyOn(queryClient, 'invalidateQueries');
  const queries = queryClient.getQueryCache().findAll({ predicate: ({ state }) => state.status === 'success' });
  await Promise.all(queries.map((query) => query.fetch()));
  expect(queries.map(({ queryKey }) => queryKey[0])).toEqual(expect.arrayContaining(['vault', 'agents', 'key-memory']));
  expect(new Set(transactions.mock.calls.map(([, mode]) => mode))).toEqual(new Set(['readonly']));
  expect(invalidations).not.toHaveBeenCalled();
});

test('reading a consent request writes nothing, and its page stores the label', async () => {
  await setUp();
  const store = watchConsent('abc');
  await store.reload();
  expect(store.read().consent?.keys.vault?.record.account?.contractAddress).toBe(ADDRESS);
  expect((await stored()).record.account).toBeNull();

  render(
    <UnlockProvider>
      <ConsentPage store={store} />
    </UnlockProvider>,
  );
  await waitFor(async () => expect((await stored()).record.account?.contractAddress).toBe(ADDRESS));
});
