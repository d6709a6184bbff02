import type { ReactNode } from 'react';
import type { OwnerAction } from '../../contract/owner-action.tsx';
import { startRotation } from '../../contract/rotation-notice.tsx';
import { freshRotation, unfinishedRotation } from '../../contract/rotation.ts';
import { useVault } from '../../contract/vault-query.ts';
import { useAccountFor } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Card, Muted, Row } from '../../ui/layout.tsx';

export function BrowserKey({ ownerAction }: { ownerAction: OwnerAction }): ReactNode {
  const account = useAccountFor('keyChanges');
  const vault = useVault().data;
  const unfinished = vault && unfinishedRotation(account, vault);
  // A server may drop revoked keys from its list, so a key that is not listed may need replacing, and not registering.
  if (!vault || (unfinished && unfinished.add !== 'stored')) return null;
  return (
    <Card title="This browser’s key">
      <Muted>
        Every browser that was restored from the same recovery file signs with the same key. Rotate it if it may have
        fallen into the wrong hands: a new key replaces it, and the old one stops working everywhere. A separate key
        leaves your other browsers as they are.
      </Muted>
      <Row>
        <Button
          disabled={ownerAction.busy}
          onClick={() => startRotation(ownerAction, 'Rotate this browser’s signing key?', vault, freshRotation(vault))}
        >
          Rotate this browser’s key
        </Button>
        <Button
          disabled={ownerAction.busy}
          onClick={() =>
            startRotation(ownerAction, 'Give this browser a key of its own?', vault, {
              add: 'new',
              revoke: [],
              keepsOldKeyActive: true,
            })
          }
        >
          Make a separate key
        </Button>
      </Row>
    </Card>
  );
}
