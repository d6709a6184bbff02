import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { isUnsupported } from '../../api/errors.ts';
import { useOwnerAction } from '../../contract/owner-action.tsx';
import { useInventory, type Inventory } from '../../contract/key-inventory.ts';
import { LeftBehindNotice } from '../../contract/left-behind.tsx';
import { RotationNotice } from '../../contract/rotation-notice.tsx';
import { useOwnerKey, useVault } from '../../contract/vault-query.ts';
import { KeyChip } from '../../custody/key-chip.tsx';
import { useAccount } from '../../session/session.ts';
import { LinkButton } from '../../ui/button.tsx';
import { Card, Details, Fact, Facts, type Children } from '../../ui/layout.tsx';
import { LoadState } from '../../ui/load-state.tsx';
import { Badge, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { count, formatTime, Name } from '../../ui/text.tsx';
import { NextSteps } from './next-steps.tsx';

/** Shows what is known and in order. What is left to do is among the next steps, and not said again here. */
function AtAGlance({ inventory: { agents, keys } }: { inventory: Inventory }): ReactNode {
  const { mfaEnabled, paused, ...account } = useAccount();
  const vault = useVault().data;
  const ownerKey = useOwnerKey();
  const address = account.address ?? vault?.record.account?.contractAddress;
  const version = account.version ?? vault?.record.account?.contractVersion;
  const unknown = keys?.filter(({ role }) => role === 'unrecognised').length;
  return (
    <Card title="At a glance" aside={paused === false && <Badge tone="good">Active</Badge>}>
      <Facts>
        {vault?.backup === 'proved' && (
          <Fact name="Recovery file">
            <Link to="/backup">Saved {formatTime(vault.notes.proof?.at)}</Link>
          </Fact>
        )}
        {mfaEnabled !== undefined && (
          <Fact name="Two-step sign-in">
            <Link to="/security">{mfaEnabled ? 'On' : 'Off'}</Link>
          </Fact>
        )}
        {agents.data && (
          <Fact name="Connected">
            <Link to="/agents">{count(agents.data.length, 'agent')}</Link>
          </Fact>
        )}
        {keys && (
          <Fact name="Can record witnesses">
            <Link to="/keys">{count(keys.filter(({ role }) => role !== 'revoked').length, 'key')}</Link>
            {Boolean(unknown) && `. This browser does not know who holds ${unknown === 1 ? 'one' : unknown} of them.`}
          </Fact>
        )}
      </Facts>
      {(address || ownerKey) && (
        <Details>
          <Facts>
            {address && (
              <Fact name="Contract">
                <KeyChip value={address} />
              </Fact>
            )}
            {ownerKey && (
              <Fact name="Owner key">
                <KeyChip value={ownerKey} />
              </Fact>
            )}
            {version && (
              <Fact name="Version">
                <Name>{version}</Name>
              </Fact>
            )}
          </Facts>
        </Details>
      )}
    </Card>
  );
}

export function OverviewPage({ children }: Children): ReactNode {
  const { orgName, paused } = useAccount();
  const label = useVault().data?.record.account;
  const inventory = useInventory();
  const { agents, keys } = inventory;
  const ownerAction = useOwnerAction();
  const cannotList = isUnsupported(agents.error);

  return (
    <Page title="Overview" lead={<Name>{orgName ?? label?.orgName ?? ''}</Name>}>
      {ownerAction.status}
      {paused && (
        <Notice tone="warn" title="Your contract is paused" action={<LinkButton to="/keys">Go to Keys</LinkButton>}>
          Nobody can record a witness until you unpause it.
        </Notice>
      )}
      <RotationNotice ownerAction={ownerAction} />
      <LeftBehindNotice keys={keys} ownerAction={ownerAction} />
      <NextSteps agentCount={cannotList ? 0 : agents.data?.length} />
      {agents.error && !cannotList && <LoadState of={agents} />}
      <AtAGlance inventory={inventory} />
      {children}
    </Page>
  );
}
