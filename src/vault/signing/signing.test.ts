import 'fake-indexeddb/auto';
import { Point } from '@noble/ed25519';
import { describe, expect, test, vi } from 'vitest';
import { isSignedBy } from '../../../sandbox/chain/ed25519.ts';
import { expected, openWith, outcomeOf, vectorRecord } from '../../../test/support/vectors.ts';
import { newKeyProblem } from '../format/public-key.ts';
import { readSigningLog } from '../storage/signing-log.ts';
import { ownerMessages, signOwnerOperations, type OwnerOperation } from './owner-messages.ts';
import { signWitnessPayload } from './witness-payload.ts';

const { consent } = expected;
const { ownerPublicKey, signingPublicKey } = vectorRecord();
const contract = { address: consent.contractAddress, ownerNonce: consent.ownerNonce, ownerPublicKey };
const pair: OwnerOperation[] = [
  { kind: 'add', key: consent.newKey },
  { kind: 'revoke', key: consent.newKey },
];
const sign = async (state = contract, operations = pair) =>
  signOwnerOperations(await openWith(vectorRecord()), state, { operations, purpose: 'Test' });

describe('owner messages', () => {
  test('match the vectors byte for byte, and are logged', async () => {
    expect(ownerMessages(contract, pair)).toEqual([consent.addMessage, consent.revokeMessage]);
    expect(await sign()).toEqual({
      signatures: [consent.form.addOwnerSignature, consent.form.revokeOwnerSignature],
      isLogged: true,
    });
    expect(await readSigningLog(ownerPublicKey)).toMatchObject([
      {
        message: consent.addMessage,
        signature: consent.form.addOwnerSignature,
        approvedWith: { kind: 'code', label: 'Vault code 1' },
      },
      { message: consent.revokeMessage, signature: consent.form.revokeOwnerSignature },
    ]);
  });

  test('are not handed out when the log cannot be written, unless they only revoke or pause', async () => {
    vi.spyOn(IDBObjectStore.prototype, 'add').mockImplementation(() => {
      throw new DOMException('full', 'QuotaExceededError');
    });
    expect(await outcomeOf(sign())).toBe('not-saved');
    expect(await outcomeOf(sign(contract, [{ kind: 'unpause', op: 4 }]))).toBe('not-saved');
    for (const stop of [pair[1], { kind: 'pause', op: 3 } as const]) {
      const { signatures, isLogged } = await sign(contract, [stop]);
      expect(isSignedBy(ownerPublicKey, ownerMessages(contract, [stop])[0], signatures[0])).toBe(true);
      expect(isLogged).toBe(false);
    }
  });

  test('are refused for any field that is not what it should be', async () => {
    const outcomes = await Promise.all(
      [
        ...[-1, 1.5, NaN, Number.MAX_SAFE_INTEGER - 1, '7' as never].map((ownerNonce) =>
          sign({ ...contract, ownerNonce }),
        ),
        sign({ ...contract, address: `${contract.address}","op":2,"x":"` }),
        sign(contract, [{ kind: 'add', key: `${consent.newKey}\n` }]),
        sign(contract, [{ kind: 'pause', op: 2 }]),
      ].map(outcomeOf),
    );
    expect(new Set(outcomes)).toEqual(new Set(['refused']));
    expect(await outcomeOf(sign({ ...contract, ownerNonce: Number.MAX_SAFE_INTEGER - 2 }))).toBe('ok');
    expect(await outcomeOf(sign({ ...contract, ownerPublicKey: signingPublicKey }))).toBe('other-organisation');
  });
});

describe('a new key', () => {
  const known = { ownerPublicKey, signingKeys: [signingPublicKey] };
  const ofOrder8 = Point.fromHex('c7176a703d4dd84fba3c0b760d10670f2a2053fa2c39ccc64ec7fd7792ac037a');
  const smallOrder = Array.from({ length: 7 }).reduce<Point[]>(
    (points) => [...points, points.at(-1)!.add(ofOrder8)],
    [ofOrder8],
  );

  test.each([
    [consent.newKey.slice(1), 'malformed'],
    [`0x${consent.newKey}`, 'malformed'],
    [`02${'00'.repeat(31)}`, 'not a usable'],
    [`ee${'ff'.repeat(30)}7f`, 'not a usable'],
    [ownerPublicKey.toUpperCase(), 'owner key'],
    [signingPublicKey.toUpperCase(), 'already known'],
    ...smallOrder.map((point) => [point.toHex(), 'not a usable']),
  ])('%s is refused: %s', (key, reason) => {
    expect(newKeyProblem(key, known)).toContain(reason);
  });

  test('that is sound passes', () => {
    expect(newKeyProblem(consent.newKey, known)).toBeNull();
  });
});

describe('a witness payload', () => {
  const claim = { contract: contract.address, intentId: 'intent-1', dataHash: 'ab'.repeat(32) };
  const signPayload = async (payload: string) => signWitnessPayload(await openWith(vectorRecord()), payload, claim);

  test.each([JSON.stringify(claim), JSON.stringify(claim, ['dataHash', 'intentId', 'contract'], 1)])(
    'is signed as given, by the signing key',
    async (payload) => {
      expect(isSignedBy(signingPublicKey, payload, await signPayload(payload))).toBe(true);
    },
  );

  test.each([
    'not JSON',
    consent.addMessage,
    JSON.stringify([claim]),
    JSON.stringify({ ...claim, op: 1, nonce: 8, newKey: consent.newKey }),
    JSON.stringify({ ...claim, contract: `0x${'cd'.repeat(20)}` }),
    JSON.stringify({ ...claim, intentId: 'intent-2' }),
    JSON.stringify({ ...claim, dataHash: 'cd'.repeat(32) }),
    JSON.stringify(claim).replace('{', `{"dataHash":"${'cd'.repeat(32)}",`),
    JSON.stringify(claim).replace('{', '{"__proto__":{"op":1},'),
  ])('%s is not signed', async (payload) => {
    expect(await outcomeOf(signPayload(payload))).toBe('refused');
  });
});
