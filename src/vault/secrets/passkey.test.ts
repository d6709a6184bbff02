import { beforeEach, expect, test, vi } from 'vitest';
import { expected, outcomeOf, SEEDS, seedsIn, vectorRecord } from '../../../test/support/vectors.ts';
import { askPasskey, createPasskey } from './passkey.ts';
import { unlock } from './boxes.ts';

const CREDENTIAL_ID = vectorRecord().slots[3].credentialId as string;
const output = () => Uint8Array.from(Buffer.from(expected.prfOutput, 'hex'));
const answer = (first: unknown) => ({
  rawId: Uint8Array.from(Buffer.from(CREDENTIAL_ID, 'base64url')).buffer,
  response: {},
  getClientExtensionResults: () => ({ prf: { results: { first } } }),
});
const open = async () => seedsIn(await unlock(vectorRecord(), await askPasskey(vectorRecord())));

let credentials;
beforeEach(() => {
  credentials = { create: vi.fn(async () => answer(undefined)), get: vi.fn(async () => answer(output().buffer)) };
  vi.stubGlobal('navigator', { credentials });
  vi.stubGlobal('location', { hostname: 'localhost' });
});

test('both ceremonies start before anything is awaited, carry the PRF input, and require verification', async () => {
  const ceremonies = [createPasskey(vectorRecord(), 'Acme'), askPasskey(vectorRecord())];
  const [created, asked] = [credentials.create, credentials.get].map((call) => call.mock.calls[0][0].publicKey);
  // The second aborts the first, since a browser shows one prompt at a time.
  expect(await Promise.all(ceremonies.map(outcomeOf))).toEqual(['passkey-cancelled', 'ok']);
  expect(credentials.create.mock.calls[0][0].signal.aborted).toBe(true);
  for (const { extensions } of [created, asked]) {
    expect(Buffer.from(extensions.prf.eval.first).toString()).toBe(
      `witnium-vault/2/prf/${vectorRecord().ownerPublicKey}`,
    );
  }
  expect(created.authenticatorSelection).toEqual({ residentKey: 'preferred', userVerification: 'required' });
  expect(asked.userVerification).toBe('required');
});

test('each passkey gets a fresh user id, and excludes the ones there are', async () => {
  await createPasskey(vectorRecord(), 'Acme');
  await createPasskey(vectorRecord(), 'Acme');
  const [first, second] = credentials.create.mock.calls.map(([{ publicKey }]) => publicKey);
  expect(first.user.id).not.toEqual(second.user.id);
  expect(first.excludeCredentials.map(({ id }) => Buffer.from(id).toString('base64url'))).toEqual([CREDENTIAL_ID]);
});

test.each(
  Object.entries({
    'an ArrayBuffer': () => output().buffer,
    'a plain array': () => [...output()],
    'a view with an offset': () => Uint8Array.of(9, 9, 9, ...output(), 9).subarray(3, 35),
    'a DataView': () => new DataView(Uint8Array.of(9, ...output()).buffer, 1),
  }),
)('output as %s gives the same key', async (_name, make) => {
  credentials.get.mockResolvedValue(answer(make()));
  expect(await open()).toEqual(SEEDS);
});

test.each([
  [undefined],
  [32],
  ['x'.repeat(32)],
  [new ArrayBuffer(31)],
  [new Uint8Array(33)],
  [Array(32).fill(256)],
  [{ length: 32 }],
])('output that is not exactly 32 bytes is refused: %#', async (first) => {
  credentials.get.mockResolvedValue(answer(first));
  expect(await outcomeOf(open())).toBe('passkey-no-secret');
});

test('the output is zeroed once used', async () => {
  const bytes = output();
  credentials.get.mockResolvedValue(answer(bytes.buffer));
  await open();
  expect(bytes).toEqual(new Uint8Array(32));
});

test('other bytes from the right passkey are neither "cancelled" nor "damaged"', async () => {
  credentials.get.mockResolvedValueOnce(answer(new Uint8Array(32).fill(1)));
  credentials.get.mockRejectedValueOnce(new DOMException('', 'NotAllowedError'));
  expect([await outcomeOf(open()), await outcomeOf(open())]).toEqual(['passkey-mismatch', 'passkey-cancelled']);
});
