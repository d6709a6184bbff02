import { newKeyPair, signText } from '../../sandbox/chain/ed25519.ts';
import type { Account } from '../../src/api/shapes.ts';
import { isActive, readAccount, waitForChange } from './account.ts';
import { call, expectRefusal } from './calls.ts';
import { SkipRemainingSteps } from './findings.ts';
import type { Visitor } from './visitor.ts';
import type { Throwaway } from './walk-sign-in.ts';

type OwnerRoute = 'addSigningKey' | 'revokeSigningKey' | 'pauseContract' | 'unpauseContract';

/** The members of an owner message, apart from the contract and the nonce. */
interface Operation {
  op: number;
  newKey?: string;
  key?: string;
}

export const addKeyOperation = (newKey: string): Operation => ({ op: 1, newKey });
export const revokeKeyOperation = (key: string): Operation => ({ op: 2, key });

export function signOperation({ owner, address }: Throwaway, nonce: number, { op, ...keyMember }: Operation): string {
  return signText(owner.privateKey, JSON.stringify({ op, contract: address, nonce, ...keyMember }));
}

/** Signs and sends an operation once. Returns the account when it shows both the change and the new nonce. */
async function applyOwnerOperation(
  visitor: Visitor,
  org: Throwaway,
  name: OwnerRoute,
  operation: Operation,
  showsChange: (account: Account) => boolean,
): Promise<Account> {
  const before = await readAccount(visitor);
  if (before.ownerNonce === undefined || !before.signingKeys) throw new SkipRemainingSteps();
  const ownerNonce = before.ownerNonce + 1;
  const ownerSignature = signOperation(org, ownerNonce, operation);
  const body = { newKey: operation.newKey, keyToRevoke: operation.key, ownerNonce, ownerSignature };
  await call(visitor, name, { body });
  const showsBoth = (account: Account): boolean => account.ownerNonce === ownerNonce && showsChange(account);
  return waitForChange(visitor, name, 'the change and its ownerNonce', showsBoth);
}

async function checkUsedNonce(visitor: Visitor, org: Throwaway, usedNonce: number): Promise<void> {
  const newKey = newKeyPair().publicKey;
  const body = {
    newKey,
    ownerNonce: usedNonce,
    ownerSignature: signOperation(org, usedNonce, addKeyOperation(newKey)),
  };
  await expectRefusal(visitor, 'addSigningKey', { body }, { what: 'A nonce that is used already', statuses: [409] });
}

/** Adds a key and revokes it. */
export async function walkKeys(visitor: Visitor, org: Throwaway): Promise<void> {
  const key = newKeyPair().publicKey;
  await applyOwnerOperation(visitor, org, 'addSigningKey', addKeyOperation(key), (account) => isActive(account, key));
  const after = await applyOwnerOperation(
    visitor,
    org,
    'revokeSigningKey',
    revokeKeyOperation(key),
    (account) => !isActive(account, key),
  );
  if (after.signingKeys?.every(({ publicKey }) => publicKey !== key)) {
    visitor.findings.recordFailure('signingKeys', 'A revoked key must stay in signingKeys, with its revokedAt.');
  }
  await checkUsedNonce(visitor, org, after.ownerNonce ?? 0);
}

export async function walkPause(visitor: Visitor, org: Throwaway): Promise<void> {
  const { pauseOps } = visitor.config;
  if (!pauseOps || visitor.findings.get('paused')?.state !== 'works') return;
  await applyOwnerOperation(visitor, org, 'pauseContract', { op: pauseOps.pause }, ({ paused }) => paused === true);
  await applyOwnerOperation(
    visitor,
    org,
    'unpauseContract',
    { op: pauseOps.unpause },
    ({ paused }) => paused === false,
  );
}
