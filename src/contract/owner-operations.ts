import { client } from '../api/client.ts';
import { isRefusal, isRetryable, outcomeUnknown } from '../api/errors.ts';
import { accountFor, type AccountFor } from '../api/shapes.ts';
import { announceChange } from '../lib/news.ts';
import { wait } from '../lib/wait.ts';
import type { Unlocked } from '../vault/secrets.ts';
import { signOwnerOperations, type OwnerOperation, type OwnerRequest } from '../vault/signing.ts';
import type { SentChange } from '../vault/storage.ts';
import { problemWithAdding } from './key-state.ts';
import {
  isWaitingForChain,
  isInEffect,
  notePendingChange,
  readAndConfirmLastSent,
  storeSentChange,
  withOwnerLock,
} from './sent-change.ts';

const MAX_NONCE_TRIES = 4;
const MAX_FAILED_READS_IN_A_ROW = 3;
const FIRST_POLL_MS = 250;
const LONGEST_POLL_MS = 2000;
const DELAYS_AFTER_LOST_ANSWER_MS = [0, 300, 900, 1800];

export const OTHER_ACCOUNT = 'Another account is signed in now, so this was stopped.';

type Contract = AccountFor<'keyChanges'>;

/** The unlocked keys, and the address of the contract that was on the screen when the admin unlocked them. */
export interface Owner {
  unlocked: Unlocked;
  address: string;
  /** Called if a revoke or a pause was signed although the signing log could not store it. */
  onUnlogged?: () => void;
}

async function readContract(address: string): Promise<Contract> {
  const account = accountFor(await client.getAccount(), 'keyChanges');
  if (account.address !== address) throw new Error(OTHER_ACCOUNT);
  return account;
}

/** Reads the contract until it shows the change, or until the change is overdue. */
async function waitForChange(address: string, sent: SentChange | undefined, justRead?: Contract): Promise<Contract> {
  let contract = justRead ?? (await readContract(address));
  // This makes every tab show that it is waiting for the chain.
  if (isWaitingForChain(sent, contract)) void announceChange();
  let failedReads = 0;
  for (let delay = FIRST_POLL_MS; isWaitingForChain(sent, contract); delay = Math.min(2 * delay, LONGEST_POLL_MS)) {
    await wait(delay);
    try {
      contract = await readContract(address);
      failedReads = 0;
    } catch (error) {
      failedReads++;
      if (failedReads === MAX_FAILED_READS_IN_A_ROW || !isRetryable(error)) throw error;
    }
  }
  return contract;
}

function send(operation: OwnerOperation, proof: { ownerNonce: number; ownerSignature: string }): Promise<void> {
  if ('op' in operation) {
    return operation.kind === 'pause' ? client.pauseContract(proof) : client.unpauseContract(proof);
  }
  return operation.kind === 'add'
    ? client.addSigningKey({ newKey: operation.key, ...proof })
    : client.revokeSigningKey({ keyToRevoke: operation.key, ...proof });
}

/** Looks for a change whose answer was lost. The request may never have arrived, so this gives up after a few seconds. */
async function checkAfterLostAnswer(address: string, operation: OwnerOperation, error: unknown): Promise<Contract> {
  for (const delay of DELAYS_AFTER_LOST_ANSWER_MS) {
    await wait(delay);
    const contract = await readContract(address);
    if (isInEffect(contract, operation)) return contract;
  }
  if (error instanceof Error) error.message += ' The change may still go through, and cannot be made twice.';
  throw error;
}

/** Returns the contract as it is now if another change took the nonce. For any other cause, it throws the refusal. */
async function contractAfterRefusal(owner: Owner, nonce: number, refusal: unknown): Promise<Contract> {
  if (!isRefusal(refusal, 'badChange')) throw refusal;
  const { address, unlocked } = owner;
  // After a stale nonce the other change is worth waiting for. The other refusals may mean anything.
  const other = isRefusal(refusal, 'staleNonce')
    ? await notePendingChange(unlocked.record.ownerPublicKey, { address, nonce })
    : undefined;
  const contract = await waitForChange(address, other);
  if (contract.ownerNonce < nonce) throw refusal;
  return contract;
}

/** If an earlier try at this very change lost its answer, returns its signature, so that nothing is signed twice. */
function earlierSignature(earlier: SentChange | undefined, change: Omit<SentChange, 'at'>): string | undefined {
  const isSameChange = (['address', 'nonce', 'kind', 'key'] as const).every((name) => earlier?.[name] === change[name]);
  return isSameChange ? earlier?.signature : undefined;
}

/**
 * Carries out one operation, and returns the read of the contract that shows it in effect. It signs nothing if the
 * operation is in effect already. It first waits for any change that is on its way, and signs again if its nonce goes
 * stale. After a lost answer it only reads. Calling it again then sends the same signature.
 */
export function runOwnerOperation(
  owner: Owner,
  operation: OwnerOperation,
  log: Omit<OwnerRequest, 'operations'>,
): Promise<Contract> {
  const { unlocked, address } = owner;
  const { ownerPublicKey } = unlocked.record;

  async function sign(contract: Contract): Promise<string> {
    const problem = operation.kind === 'add' && problemWithAdding(operation.key, { ...contract, ownerPublicKey });
    if (problem) throw new Error(`Nothing was signed: this key ${problem}.`);
    const { signatures, isLogged } = await signOwnerOperations(unlocked, contract, { operations: [operation], ...log });
    if (!isLogged) owner.onUnlogged?.();
    return signatures[0] ?? '';
  }

  return withOwnerLock(address, async () => {
    let contract = await readContract(address);
    const earlier = await readAndConfirmLastSent(ownerPublicKey, contract);
    contract = await waitForChange(address, earlier, contract);

    for (let tries = 0; !isInEffect(contract, operation); tries++) {
      if (tries === MAX_NONCE_TRIES) {
        const message = 'Other changes kept coming first, so this was not carried out. Try again in a moment.';
        throw Object.assign(new Error(message), { retryable: true });
      }
      const nonce = contract.ownerNonce + 1;
      const change = { address, nonce, kind: operation.kind, key: 'key' in operation ? operation.key : undefined };
      const signature = earlierSignature(earlier, change) ?? (await sign(contract));
      await notePendingChange(ownerPublicKey, { ...change, unconfirmed: true, signature });
      try {
        await send(operation, { ownerNonce: nonce, ownerSignature: signature });
      } catch (error) {
        if (outcomeUnknown(error)) return checkAfterLostAnswer(address, operation, error);
        await storeSentChange(ownerPublicKey, undefined);
        contract = await contractAfterRefusal(owner, nonce, error);
        continue;
      }
      contract = await waitForChange(address, await notePendingChange(ownerPublicKey, change));
      if (!isInEffect(contract, operation)) {
        throw new Error('Witnium accepted the change, but has not confirmed it yet. Look again in a few minutes.');
      }
    }
    return contract;
  });
}
