import { expect, test } from 'vitest';
import { isSignedBy } from '../../../sandbox/chain/ed25519.ts';
import { RELEASED } from '../../../test/support/released-receipt.ts';
import { ApiError } from '../../api/errors.ts';
import { tryPublicCheck } from './try-public-check.ts';

const { contract, ...witness } = RELEASED.receipt;

test.each([
  ['the witness', 'works', witness],
  ['an unknown status', 'fails', { ...witness, status: 'anchored' }],
  ['its own 404', 'fails', new ApiError('refused', 404, 'No such witness')],
  ['a demand to sign in', 'fails', new ApiError('refused', 401, 'Sign in')],
  ['a missing route', 'fails', new ApiError('unsupported', 404, 'No route')],
  ['nothing', 'unknown', new ApiError('offline', 0, 'Offline')],
])('where the public route answers with %s, the result is "%s"', async (_name, result, answer) => {
  const getWitness = () => (answer instanceof Error ? Promise.reject(answer) : Promise.resolve(answer));
  expect(await tryPublicCheck(contract, witness, { isSignedBy, getWitness, formatTime: String })).toMatchObject({
    result,
  });
});
