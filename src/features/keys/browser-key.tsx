import type { ReactNode } from 'react';
import { useResumeChange, type OwnerAction } from '../../contract/owner-action.tsx';
import { startRotation } from '../../contract/rotation-notice.tsx';
import { freshRotation, unfinishedRotation, type RotationPlan } from '../../contract/rotation.ts';
import { useVault } from '../../contract/vault-query.ts';
import { useAccountFor } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Card, Muted, Row } from '../../ui/layout.tsx';

export function BrowserKey({ ownerAction }: { ownerAction: OwnerAction }): ReactNode {
  const account = useAccountFor('keyChanges');
  const vault = useVault().data;
  const unfinished = vault && unfinishedRotation(account, vault);

  function rotate(): void {
    if (vault) startRotation(ownerAction, 'Rotate this browser’s signing key?', vault, freshRotation(vault), 'rotate');
  }

  function separate(): void {
    const plan: RotationPlan = { add: 'new', revoke: [], keepsOldKeyActive: true };
    if (vault) startRotation(ownerAction, 'Give this browser a key of its own?', vault, plan, 'separate key');
  }
  useResumeChange('rotate', (key) => key === vault?.record.signingPublicKey && rotate());
  useResumeChange('separate key', (key) => key === vault?.record.signingPublicKey && separate());

  // A server may drop revoked keys from its list, so a key that is not listed may need replacing, and not registering.
  if (!vault || (unfinished && unfinished.add !== 'stored')) return null;
  return (
    <Card title="This browser’s key">
      <Muted>
        Every browser that was restored from the same recovery file signs with this key. If it may be in the wrong
        hands, rotate it: the old key then stops working everywhere. A separate key leaves your other browsers as they
        are.
      </Muted>
      <Row>
        <Button disabled={ownerAction.busy} onClick={rotate}>
          Rotate this browser’s key
        </Button>
        <Button disabled={ownerAction.busy} onClick={separate}>
          Make a separate key
        </Button>
      </Row>
    </Card>
  );
}
