import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useOwnerAction } from '../../contract/owner-action.tsx';
import { useInventory } from '../../contract/key-inventory.ts';
import { LeftBehindNotice } from '../../contract/left-behind.tsx';
import { RotationNotice } from '../../contract/rotation-notice.tsx';
import { Needs } from '../../session/needs.tsx';
import { Page } from '../../ui/page.tsx';
import { AddKey } from './add-key.tsx';
import { BrowserKey } from './browser-key.tsx';
import { KeyListCard } from './key-list-card.tsx';
import { PauseButton, PausedNotice } from '../../contract/pause-control.tsx';

export function KeysPage(): ReactNode {
  const inventory = useInventory();
  const ownerAction = useOwnerAction();
  const lead = (
    <>
      Whoever holds one of these keys can record witnesses in your name. Only you can add or revoke one, and each change
      is kept in the <Link to="/keys/log">signing log</Link>.
    </>
  );
  return (
    <Page title="Keys" lead={lead} actions={<PauseButton ownerAction={ownerAction} />}>
      {ownerAction.status}
      <PausedNotice ownerAction={ownerAction} />
      <RotationNotice ownerAction={ownerAction} />
      <LeftBehindNotice keys={inventory.keys} ownerAction={ownerAction} />
      <Needs feature="keyList" unavailableTitle="Keys cannot be listed or changed here">
        <KeyListCard inventory={inventory} ownerAction={ownerAction} />
        <Needs feature="keyChanges" unavailableTitle="Keys cannot be added or revoked here, nor the contract paused">
          <AddKey ownerAction={ownerAction} />
          <BrowserKey ownerAction={ownerAction} />
        </Needs>
      </Needs>
    </Page>
  );
}
