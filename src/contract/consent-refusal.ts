import type { Account, ConsentRequest } from '../api/shapes.ts';
import { destinationOf } from '../session/agent-words.ts';
import { CONTRACT_ADDRESS } from '../vault/format.ts';
import { hasNonceRoom } from '../vault/signing.ts';
import type { VaultEntry } from '../vault/storage.ts';
import { problemWithAdding } from './key-state.ts';

interface RequestInContext {
  request: ConsentRequest;
  account: Account;
  keys: { vault: VaultEntry | null; hasWrongOwnerKey?: boolean };
}

/** Why this request must not be signed, or null if it may be. A check is skipped if the account lacks what it needs. */
export function reasonToRefuse({ request, account, keys }: RequestInContext): string | null {
  if (account.address && account.address !== request.contractAddress)
    return 'It is for a contract that is not this account’s.';
  if (keys.hasWrongOwnerKey)
    return 'This browser has keys that name this contract, but their owner key is not the contract’s.';
  if (!CONTRACT_ADDRESS.test(request.contractAddress)) return 'Its contract address is malformed.';
  if (!hasNonceRoom(request.ownerNonce, 2))
    return 'Its sequence number is missing, or is not a whole number that your contract can use.';
  if (destinationOf(request.redirectUri).kind === 'invalid')
    return 'The address that its answer would go to is not valid.';
  const problem = problemWithAdding(request.newKey, account, keys.vault);
  return problem && `The key that it asks you to add ${problem}.`;
}
