import type { Account, ConsentRequest } from '../../api/shapes.ts';
import { destinationOf } from '../../contract/agent-words.ts';
import { problemWithAdding } from '../../contract/key-roles.ts';
import { hasNonceRoom, type OwnerOperation } from '../../vault/owner-messages.ts';
import { CONTRACT_ADDRESS } from '../../vault/public-key.ts';

export function pairFor({ newKey: key }: ConsentRequest): OwnerOperation[] {
  return [
    { kind: 'add', key },
    { kind: 'revoke', key },
  ];
}

export function hasExpired({ expiresAt }: ConsentRequest): boolean {
  return !(Date.parse(expiresAt) > Date.now());
}

/** Why this request must not be signed; null when it may be. */
export function refusalOf(request: ConsentRequest, account: Account): string | null {
  if (request.contractAddress !== account.contract.address) return 'It is for a contract that is not this account’s.';
  if (!CONTRACT_ADDRESS.test(request.contractAddress)) return 'Its contract address is malformed.';
  if (!hasNonceRoom(request.ownerNonce, 2)) return 'Its nonce is not a whole number with room for two more operations.';
  if (destinationOf(request.redirectUri).kind === 'invalid')
    return 'The address that its answer would go to is not valid.';
  const problem = problemWithAdding(account, request.newKey);
  return problem && `The key that it asks you to add ${problem}.`;
}

/** Everything that the admin decides on. The nonce is only the contract's counter, and may move while they read. */
export function substanceOf({ client, redirectUri, scopes, contractAddress, newKey }: ConsentRequest): string {
  return JSON.stringify([client, redirectUri, scopes, contractAddress, newKey]);
}
