import type { ReactNode } from 'react';
import type { ConsentRequest } from '../../api/shapes.ts';
import { Details, Muted } from '../../ui/layout.tsx';
import { Exact, Name } from '../../ui/text.tsx';
import { ownerMessages } from '../../vault/signing.ts';
import { approvalOperations } from './request-checks.ts';

/** Shows the two messages. Signing builds them with the same function, so what is shown is what is signed. */
export function ExactMessages({ request }: { request: ConsentRequest }): ReactNode {
  const { contractAddress: address, ownerNonce } = request;
  const [add, revoke] = ownerMessages({ address, ownerNonce }, approvalOperations(request));
  return (
    <Details summary="Show the exact messages">
      <Muted>Your owner key signs both. This one adds the agent’s key, now:</Muted>
      <Exact>{add}</Exact>
      <Muted>This one revokes it. Witnium keeps it until the agent disconnects:</Muted>
      <Exact>{revoke}</Exact>
      <Muted>
        If another change comes first, the nonces move up by as much as three. The answer goes to{' '}
        <Name>{request.redirectUri}</Name>
      </Muted>
    </Details>
  );
}
