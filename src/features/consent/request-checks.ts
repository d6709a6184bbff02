import type { ConsentRequest } from '../../api/shapes.ts';
import type { OwnerOperation } from '../../vault/signing.ts';

/** An approval signs two operations: one adds the agent's key now, and Witnium stores the other for the disconnect. */
export function approvalOperations({ newKey: key }: ConsentRequest): OwnerOperation[] {
  return [
    { kind: 'add', key },
    { kind: 'revoke', key },
  ];
}

/** Everything that the admin decides on, as text to compare. It leaves out the nonce, which may move while they read. */
export function requestTerms({ client, redirectUri, scopes, contractAddress, newKey }: ConsentRequest): string {
  return JSON.stringify([client, redirectUri, scopes, contractAddress, newKey]);
}
