import { newKeyPair, signText } from '../../sandbox/chain/ed25519.ts';
import { isActive, readAccount, waitFor, type AccountMembers } from './account.ts';
import { call } from './calls.ts';
import { Stopped } from './findings.ts';
import type { Visitor } from './visitor.ts';
import type { Throwaway } from './walk-sign-in.ts';

type OwnerRoute = 'addSigningKey' | 'revokeSigningKey' | 'pauseContract' | 'unpauseContract';

export type Operation = { op: 1; newKey: string } | { op: 2; key: string } | { op: number };

export function signOperation({ owner, address }: Throwaway, nonce: number, { op, ...key }: Operation): string {
  return signText(owner.privateKey, JSON.stringify({ op, contract: address, nonce, ...key }));
}

/** Signs once, and waits until the account shows both the change and its nonce. */
async function operate(
  visitor: Visitor,
  org: Throwaway,
  name: OwnerRoute,
  operation: Operation,
  shows: (account: AccountMembers) => boolean,
): Promise<void> {
  const before = await readAccount(visitor);
  if (before.ownerNonce === undefined || !before.signingKeys) throw new Stopped();
  const ownerNonce = before.ownerNonce + 1;
  const key =
    'newKey' in operation ? { newKey: operation.newKey } : 'key' in operation && { keyToRevoke: operation.key };
  await call(visitor, name, {
    body: { ...key, ownerNonce, ownerSignature: signOperation(org, ownerNonce, operation) },
  });
  await waitFor(visitor, name, 'the change and its ownerNonce', async () => {
    const account = await readAccount(visitor);
    return account.ownerNonce === ownerNonce && shows(account);
  });
}

export async function walkKeys(visitor: Visitor, org: Throwaway): Promise<void> {
  const key = newKeyPair().publicKey;
  await operate(visitor, org, 'addSigningKey', { op: 1, newKey: key }, (account) => isActive(account, key));
  await operate(visitor, org, 'revokeSigningKey', { op: 2, key }, (account) => !isActive(account, key));
}

export async function walkPause(visitor: Visitor, org: Throwaway): Promise<void> {
  const { pauseOps } = visitor.config;
  if (!pauseOps || visitor.findings.get('paused')?.state !== 'works') return;
  await operate(visitor, org, 'pauseContract', { op: pauseOps.pause }, ({ paused }) => paused === true);
  await operate(visitor, org, 'unpauseContract', { op: pauseOps.unpause }, ({ paused }) => paused === false);
}
