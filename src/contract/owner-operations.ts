import { client } from '../api/client.ts';
import { outcomeUnknown, refusedWith } from '../api/errors.ts';
import { exclusively } from '../api/locks.ts';
import type { Account } from '../api/shapes.ts';
import { signOwnerOperations, type OwnerOperation, type OwnerRequest } from '../vault/owner-messages.ts';
import type { Unlocked } from '../vault/secret.ts';
import { keyState, problemWithAdding } from './key-roles.ts';

const NONCE_TRIES = 4;
const CONFIRMATION_WAITS = [0, 300, 900, 1800];

/** An unlock, and the contract that the admin was looking at when they gave it. */
export interface Owner {
  unlocked: Unlocked;
  address: string;
}

/** Each operation takes the contract's next nonce, so two at once would spoil each other. */
export function oneOwnerAtATime<Result>(address: string, work: () => Promise<Result>): Promise<Result> {
  return exclusively(`owner/${address}`, work);
}

function wait(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export async function readContract(address: string): Promise<Account> {
  const account = await client.getAccount();
  if (account.contract.address !== address) throw new Error('Another account is signed in now, so this was stopped.');
  return account;
}

function isInEffect(account: Account, operation: OwnerOperation): boolean {
  if ('op' in operation) return account.contract.paused === (operation.kind === 'pause');
  return (keyState(account, operation.key) === 'active') === (operation.kind === 'add');
}

function send(operation: OwnerOperation, proof: { ownerNonce: number; ownerSignature: string }): Promise<void> {
  if ('op' in operation)
    return operation.kind === 'pause' ? client.pauseContract(proof) : client.unpauseContract(proof);
  return operation.kind === 'add'
    ? client.addSigningKey({ newKey: operation.key, ...proof })
    : client.revokeSigningKey({ keyToRevoke: operation.key, ...proof });
}

async function contractShows(address: string, operation: OwnerOperation): Promise<boolean> {
  for (const milliseconds of CONFIRMATION_WAITS) {
    if (milliseconds) await wait(milliseconds);
    if (isInEffect(await readContract(address), operation)) return true;
  }
  return false;
}

/**
 * Resolves only once the contract shows the operation in effect, and signs nothing if it already does. A stale nonce is
 * read again and the same operation signed again. After a lost answer the contract is read, and nothing is repeated.
 */
export function runOwnerOperation(
  { unlocked, address }: Owner,
  operation: OwnerOperation,
  log: Omit<OwnerRequest, 'operations'>,
): Promise<void> {
  return oneOwnerAtATime(address, async () => {
    for (let tries = 0; ; tries++) {
      const account = await readContract(address);
      if (isInEffect(account, operation)) return;
      if (tries === NONCE_TRIES)
        throw new Error('The contract kept changing, so this was not carried out. Try again in a moment.');
      const problem = operation.kind === 'add' && problemWithAdding(account, operation.key);
      if (problem) throw new Error(`Nothing was signed: this key ${problem}.`);

      const [ownerSignature = ''] = await signOwnerOperations(unlocked, account.contract, {
        operations: [operation],
        ...log,
      });
      let lost: unknown;
      try {
        await send(operation, { ownerNonce: account.contract.ownerNonce + 1, ownerSignature });
      } catch (error) {
        if (refusedWith(error, 409)) {
          await wait(tries * 200);
          continue;
        }
        if (!outcomeUnknown(error)) throw error;
        lost = error;
      }
      if (await contractShows(address, operation)) return;
      throw (
        lost ?? new Error('Witnium accepted the change, but the contract does not show it yet. Look again in a moment.')
      );
    }
  });
}
