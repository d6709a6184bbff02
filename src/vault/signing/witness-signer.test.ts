import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { isSignedBy } from '../../../sandbox/chain/ed25519.ts';
import { openWith, vectorRecord } from '../../../test/support/vectors.ts';
import { witnessSigner } from './witness-signer.ts';

const [contract, shown, unseen] = [`0x${'1'.repeat(40)}`, 'a'.repeat(64), 'b'.repeat(64)];
const payloadFor = (dataHash: string, on = contract) => JSON.stringify({ contract: on, intentId: 'one', dataHash });

describe.each([
  ['with Ed25519', () => undefined],
  ['without Ed25519', () => vi.spyOn(crypto.subtle, 'generateKey').mockRejectedValue(new Error('Not supported'))],
  [
    'whose signatures vary',
    () =>
      vi.spyOn(crypto.subtle, 'sign').mockImplementation(async () => crypto.getRandomValues(new Uint8Array(64)).buffer),
  ],
])('in a browser %s', (_name, prepare) => {
  test('it signs the shown files’ witnesses, the same each time, and nothing else, until the unlock ends', async () => {
    prepare();
    const unlocked = await openWith(vectorRecord());
    const { sign, publicKey } = await witnessSigner(unlocked, contract, [shown]);
    const signature = await sign(payloadFor(shown), 'one', shown);
    expect(publicKey).toBe(unlocked.record.signingPublicKey);
    expect(isSignedBy(publicKey, payloadFor(shown), signature)).toBe(true);
    expect(await sign(payloadFor(shown), 'one', shown)).toBe(signature);

    const refused = { kind: 'refused' };
    await expect(sign(payloadFor(unseen), 'one', unseen)).rejects.toMatchObject(refused);
    await expect(sign(payloadFor(unseen), 'one', shown)).rejects.toMatchObject(refused);
    await expect(sign(payloadFor(shown, `0x${'2'.repeat(40)}`), 'one', shown)).rejects.toMatchObject(refused);
    await expect(sign('Any other text', 'one', shown)).rejects.toMatchObject(refused);

    vi.setSystemTime(unlocked.secret.until + 1);
    onTestFinished(() => void vi.useRealTimers());
    await expect(sign(payloadFor(shown), 'one', shown)).rejects.toMatchObject({ kind: 'unlock-expired' });
  });
});

test('the browser gets the key once, unexportable, and the bytes are zeroed', async () => {
  const unlocked = await openWith(vectorRecord());
  const importKey = vi.spyOn(crypto.subtle, 'importKey');
  const { sign } = await witnessSigner(unlocked, contract, [shown]);
  const [, bytes, , extractable] = importKey.mock.calls.find(([format]) => String(format) === 'pkcs8')!;
  expect([bytes, extractable]).toEqual([new Uint8Array(48), false]);
  importKey.mockClear();
  await sign(payloadFor(shown), 'one', shown);
  expect(importKey).not.toHaveBeenCalled();
});
