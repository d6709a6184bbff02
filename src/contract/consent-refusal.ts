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
    return 'It is for another organisation than this account’s.';
  if (keys.hasWrongOwnerKey) return 'The keys in this browser are not the ones that Witnium has for this organisation.';
  if (!CONTRACT_ADDRESS.test(request.contractAddress)) return 'Its Witnium ID is malformed.';
  if (!hasNonceRoom(request.ownerNonce, 2)) return 'Its sequence number is missing, or is not a usable whole number.';
  if (destinationOf(request.redirectUri).kind === 'invalid')
    return 'The address that its answer would go to is not valid.';
  const problem = problemWithAdding(request.newKey, account, keys.vault);
  return problem && `The key that it asks you to add ${problem}.`;
}
