import { screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { expect, test, vi } from 'vitest';
import { alertWith, RECORD, renderInApp } from '../../test/support/render.tsx';
import { listVaults } from '../vault/storage.ts';
import { SaveRecoveryFile } from './save-recovery-file.tsx';

const pick = async (record: object) =>
  userEvent.upload(await screen.findByLabelText(/saved file/), new File([JSON.stringify(record)], 'keys.json'));

test('keys that the browser has cleared are stored again from the saved file, and from no other', async () => {
  const onProved = vi.fn<() => void>();
  renderInApp(<SaveRecoveryFile record={RECORD} onProved={onProved} />);
  await pick({ ...RECORD, slots: RECORD.slots.slice(1) });
  await alertWith('out of date');
  expect(await listVaults()).toEqual([]);
  await pick(RECORD);
  await waitFor(() => expect(onProved).toHaveBeenCalled());
  expect(await listVaults()).toMatchObject([{ record: RECORD, backup: 'proved' }]);
});
