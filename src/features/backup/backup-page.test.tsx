import { screen, waitFor } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import {
  ADDRESS,
  alertWith,
  CODE,
  fill,
  press,
  RECORD,
  refusal,
  renderScreen,
  serve,
  storeVault,
} from '../../../test/support/render.tsx';
import { queryClient } from '../../shared/query-client.ts';
import { newVault } from '../../vault/secrets.ts';

test('where neither the vault nor the account names the contract, the export asks for it', async () => {
  const saved = vi.spyOn(URL, 'createObjectURL').mockReturnValue('#');
  serve({ 'GET /v1/account': { signingKeys: [{ publicKey: RECORD.signingPublicKey }] } });
  await storeVault({ ...RECORD, account: null });
  renderScreen('/backup');
  await press('Export version 1 file');
  await fill('Contract address', '0x12');
  await press('Continue');
  await alertWith('40 digits');
  await fill('Contract address', ADDRESS.slice(2).toUpperCase());
  await press('Continue');
  await fill('Vault code', CODE);
  await press('Unlock');
  await waitFor(() => expect(saved).toHaveBeenCalled());
  expect(JSON.parse(await (saved.mock.calls[0][0] as Blob).text()).record.contractAddress).toBe(ADDRESS);
});

test('a session that ends leaves new codes on the screen', async () => {
  const server = serve();
  for (const record of [RECORD, (await newVault()).record]) await storeVault(record);
  renderScreen('/backup');
  await press('Replace codes');
  await fill('Vault code', CODE);
  await press('Unlock');
  await screen.findByText('I have saved them');
  server.answers['GET /v1/account'] = refusal(401);
  await queryClient.refetchQueries();
  await screen.findByText('Sign in');
  expect(screen.getAllByText(/^WV-/)).toHaveLength(3);
});
