import type { ConsentRequest } from '../../api/shapes.ts';
import { problemWithAdding } from '../../contract/key-state.ts';
import { destinationOf } from '../../session/agent-words.ts';
import { CONTRACT_ADDRESS } from '../../vault/format.ts';
import { hasNonceRoom, type OwnerOperation } from '../../vault/signing.ts';
import type { Consent } from './consent-store.ts';

/** An approval signs two operations: one adds the agent's key now, and Witnium stores the other for the disconnect. */
export function approvalOperations({ newKey: key }: ConsentRequest): OwnerOperation[] {
  return [
    { kind: 'add', key },
    { kind: 'revoke', key },
  ];
}

/** Why this request must not be signed, or null if it may be. A check is skipped if the account lacks what it needs. */
export function reasonToRefuse({ request, account, keys }: Consent): string | null {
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

/** Everything that the admin decides on, as text to compare. It leaves out the nonce, which may move while they read. */
export function requestTerms({ client, redirectUri, scopes, contractAddress, newKey }: ConsentRequest): string {
  return JSON.stringify([client, redirectUri, scopes, contractAddress, newKey]);
}
