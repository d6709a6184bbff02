import { useState, type ReactNode } from 'react';
import { supportsFeature } from '../../api/shapes.ts';
import { useInventory } from '../../contract/key-inventory.ts';
import { LeftBehindNotice } from '../../contract/left-behind.tsx';
import { useOwnerAction } from '../../contract/owner-action.tsx';
import { PauseButton, PausedNotice } from '../../contract/pause-control.tsx';
import { RotationNotice } from '../../contract/rotation-notice.tsx';
import { Needs } from '../../session/needs.tsx';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Muted } from '../../ui/layout.tsx';
import { AppLink } from '../../ui/link.tsx';
import { Failure, Loading } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { AddKey } from './add-key.tsx';
import { BrowserKey } from './browser-key.tsx';
import { KeysTable } from './keys-table.tsx';

export function KeysPage(): ReactNode {
  const { agents, keys, signerOf } = useInventory();
  const ownerAction = useOwnerAction();
  const canChange = supportsFeature(useAccount(), 'keyChanges');
  const [isAdding, setIsAdding] = useState(false);
  const actions = (
    <>
      <PauseButton ownerAction={ownerAction} />
      {canChange && !isAdding && (
        <Button variant="primary" onClick={() => setIsAdding(true)}>
          Add a key
        </Button>
      )}
    </>
  );
  return (
    <Page
      title="Keys"
      lead="Whoever holds an active key can record witnesses in your name. To stop an AI app, disconnect it under Agents."
      actions={actions}
    >
      {ownerAction.status}
      <PausedNotice ownerAction={ownerAction} />
      <RotationNotice ownerAction={ownerAction} />
      <LeftBehindNotice keys={keys} ownerAction={ownerAction} />
      <Needs feature="keyList" unavailableTitle="Keys cannot be listed or changed here">
        <Needs feature="keyChanges" unavailableTitle="Keys cannot be added or revoked here">
          <AddKey ownerAction={ownerAction} isOpen={isAdding} onClose={() => setIsAdding(false)} />
        </Needs>
        <Failure error={agents.error} retry={agents.refetch}>
          Your agents could not be checked, so an agent’s key may show as unknown.
        </Failure>
        {keys ? <KeysTable keys={keys} signerOf={signerOf} ownerAction={ownerAction} /> : <Loading />}
        {keys && canChange && <BrowserKey ownerAction={ownerAction} />}
      </Needs>
      <Muted>
        <AppLink to="/activity">Activity</AppLink> lists every change to these keys, and you can export the{' '}
        <AppLink to="/keys/log">signed messages</AppLink> behind it.
      </Muted>
    </Page>
  );
}
