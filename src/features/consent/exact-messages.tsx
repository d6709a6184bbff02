import type { ReactNode } from 'react';
import type { ConsentRequest } from '../../api/shapes.ts';
import { useAccount } from '../../session/session.ts';
import { Muted, Stack } from '../../ui/layout.tsx';
import { Name } from '../../ui/text.tsx';
import { ownerMessages } from '../../vault/owner-messages.ts';
import { pairFor } from './refusal.ts';

/** Built by the same function that builds them for signing. */
export function ExactMessages({ request }: { request: ConsentRequest }): ReactNode {
  const [add, revoke] = ownerMessages({ ...useAccount().contract, ownerNonce: request.ownerNonce }, pairFor(request));
  return (
    <details>
      <summary>Show the exact messages</summary>
      <Stack tight>
        <Muted>Add the agent’s key, now:</Muted>
        <pre>{add}</pre>
        <Muted>Revoke it, kept by Witnium until the agent disconnects:</Muted>
        <pre>{revoke}</pre>
        <Muted>
          The nonce is the contract’s counter. If another change lands first, these same two are signed with the next
          numbers. The answer goes to <Name>{request.redirectUri}</Name>
        </Muted>
      </Stack>
    </details>
  );
}
