import { accountFor, type AccountFor } from '../api/account.ts';
import { client } from '../api/client.ts';
import { isRetryable, outcomeUnknown, refusedWith } from '../api/errors.ts';
import { announceChange } from '../shared/news.ts';
import { wait } from '../shared/wait.ts';
import type { Unlocked } from '../vault/secrets.ts';
import { signOwnerOperations, type OwnerOperation, type OwnerRequest } from '../vault/signing.ts';
import type { SentChange } from '../vault/storage.ts';
import { problemWithAdding } from './key-state.ts';
import { isAwaited, isInEffect, lastSentAfter, noteSent, oneOwnerAtATime, storeSent } from './sent-change.ts';

const NONCE_TRIES = 4;
const AFTER_A_LOST_ANSWER = [0, 300, 900, 1800];

type Contract = AccountFor<'keyChanges'>;

/** An unlock, and the contract that the admin was looking at when they gave it. */
export interface Owner {
  unlocked: Unlocked;
  address: string;
}

async function readContract(address: string): Promise<Contract> {
  const account = accountFor(await client.getAccount(), 'keyChanges');
  if (account.address !== address) throw new Error('Another account is signed in now, so this was stopped.');
  return account;
}

/** The contract once it shows the change, or once that is overdue. A read or two may fail on the way. */
async function contractAfter(address: string, sent: SentChange | undefined, known?: Contract): Promise<Contract> {
  let contract = known ?? (await readContract(address));
  if (isAwaited(sent, contract)) void announceChange();
  for (let pause = 250, failures = 0; isAwaited(sent, contract); pause = Math.min(2 * pause, 2000)) {
    await wait(pause);
    try {
      contract = await readContract(address);
      failures = 0;
    } catch (error) {
      if (++failures === 3 || !isRetryable(error)) throw error;
    }
  }
  return contract;
}

function send(operation: OwnerOperation, proof: { ownerNonce: number; ownerSignature: string }): Promise<void> {
  if ('op' in operation)
    return operation.kind === 'pause' ? client.pauseContract(proof) : client.unpauseContract(proof);
  return operation.kind === 'add'
    ? client.addSigningKey({ newKey: operation.key, ...proof })
    : client.revokeSigningKey({ keyToRevoke: operation.key, ...proof });
}

/** The request may never have arrived, so this does not wait as long as for a change that was accepted. */
async function confirmOrThrow(address: string, operation: OwnerOperation, lost: unknown): Promise<void> {
  for (const milliseconds of AFTER_A_LOST_ANSWER) {
    await wait(milliseconds);
    if (isInEffect(await readContract(address), operation)) return;
  }
  if (lost instanceof Error) lost.message += ' The change may still go through, and cannot be made twice.';
  throw lost;
}

/**
 * Resolves only once the contract shows the operation in effect, and signs nothing if it already does. It first waits
 * for any change that is on its way. A stale nonce is read again and the same operation signed again. After a lost
 * answer the contract is read, and nothing is repeated until the admin tries again, which sends the same signature.
 */
export function runOwnerOperation(
  { unlocked, address }: Owner,
  operation: OwnerOperation,
  log: Omit<OwnerRequest, 'operations'>,
): Promise<void> {
  const { ownerPublicKey } = unlocked.record;
  return oneOwnerAtATime(address, async () => {
    const first = await readContract(address);
    const earlier = await lastSentAfter(ownerPublicKey, first);
    let contract = await contractAfter(address, earlier, first);
    for (let tries = 0; !isInEffect(contract, operation); tries++) {
      if (tries === NONCE_TRIES)
        throw new Error('The contract kept changing, so this was not carried out. Try again in a moment.');
      const problem = operation.kind === 'add' && problemWithAdding(operation.key, { ...contract, ownerPublicKey });
      if (problem) throw new Error(`Nothing was signed: this key ${problem}.`);

      const nonce = contract.ownerNonce + 1;
      const change = { address, nonce, kind: operation.kind, key: 'key' in operation ? operation.key : undefined };
      const isRetry =
        earlier?.address === address &&
        earlier.nonce === nonce &&
        earlier.kind === change.kind &&
        earlier.key === change.key;
      const [ownerSignature = ''] =
        isRetry && earlier.signature
          ? [earlier.signature]
          : await signOwnerOperations(unlocked, contract, { operations: [operation], ...log });
      await noteSent(ownerPublicKey, { ...change, unconfirmed: true, signature: ownerSignature });
      try {
        await send(operation, { ownerNonce: nonce, ownerSignature });
      } catch (error) {
        if (outcomeUnknown(error)) return confirmOrThrow(address, operation, error);
        await storeSent(ownerPublicKey, undefined);
        if (!refusedWith(error, 409)) throw error;
        // Somebody has taken this nonce, and their change may not show yet either.
        contract = await contractAfter(address, await noteSent(ownerPublicKey, { address, nonce }));
        if (contract.ownerNonce < nonce) throw error;
        continue;
      }
      if (isInEffect(await contractAfter(address, await noteSent(ownerPublicKey, change)), operation)) return;
      throw new Error(
        'Witnium accepted the change, but the contract does not show it yet. Look again in a few minutes.',
      );
    }
  });
}
