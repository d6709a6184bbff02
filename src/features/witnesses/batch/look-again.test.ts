import 'fake-indexeddb/auto';
import { expect, test, vi } from 'vitest';
import { RELEASED } from '../../../../test/support/released-receipt.ts';
import { witnessClient } from '../../../api/witness-client.ts';
import { sendOnce } from '../server/rate-limit.ts';
import { changeAttempt, newAttempt, readAttempts } from './attempts.ts';
import { witnessedMeanwhile } from './look-again.ts';
import { sortOut } from './plan.ts';

const { contract, ...witness } = RELEASED.receipt;
const file = { name: 'minutes.txt', size: 1, dataHash: witness.dataHash };

function look({ age = 0, resumed = false } = {}) {
  const plan = { ...sortOut([file.name], [file]), askedAt: Date.now() - age };
  const asking = { target: { contract } as never, send: sendOnce, onProgress: () => undefined };
  return witnessedMeanwhile({ ...asking, plan, resumed, ownerPublicKey: 'e'.repeat(64) }, plan.todo);
}

test('a witness made elsewhere is found for a resumed plan, an old one, and a half-finished attempt', async () => {
  const list = vi.spyOn(witnessClient, 'listWitnesses').mockResolvedValue({ witnesses: [witness] });
  await changeAttempt(contract, file.dataHash, () => undefined);
  expect(await look()).toEqual([]);
  expect(list).not.toHaveBeenCalled();
  const found = [{ ...file, witness }];
  expect(await look({ resumed: true })).toEqual(found);
  expect(await look({ age: 60_000 })).toEqual(found);

  await changeAttempt(contract, file.dataHash, () => ({ ...newAttempt('key'), intentId: 'never finalized' }));
  expect(await look()).toEqual(found);
  expect(await readAttempts(contract, [file.dataHash])).toMatchObject([{ witness: { id: witness.id } }]);
  await changeAttempt(contract, file.dataHash, () => ({ ...newAttempt('key'), intentId: witness.id }));
  expect(await look()).toEqual([]);
  await changeAttempt(contract, file.dataHash, () => undefined);

  list.mockRejectedValue(new Error('No list'));
  expect(await look({ resumed: true })).toEqual([]);
});
