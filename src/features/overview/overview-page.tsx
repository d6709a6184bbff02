import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { isUnsupported } from '../../api/errors.ts';
import { useOwnerAction } from '../../contract/owner-action.tsx';
import { useInventory, type Inventory } from '../../contract/key-inventory.ts';
import type { KeyInfo } from '../../contract/key-roles.ts';
import { isStatedActive } from '../../contract/key-state.ts';
import { LeftBehindNotice } from '../../contract/left-behind.tsx';
import { RotationNotice } from '../../contract/rotation-notice.tsx';
import { useOwnerKey, useVault } from '../../contract/vault-query.ts';
import { KeyChip } from '../../custody/key-chip.tsx';
import { useAccount } from '../../session/session.ts';
import { count } from '../../lib/count.ts';
import { LinkButton } from '../../ui/button.tsx';
import { Card, Details, Fact, Facts, type Children } from '../../ui/layout.tsx';
import { LoadState } from '../../ui/load-state.tsx';
import { Badge, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { formatTime, Name } from '../../ui/text.tsx';
import { NextSteps } from './next-steps.tsx';

function KeysThatCanSign({ keys, paused }: { keys: KeyInfo[]; paused: boolean | undefined }): ReactNode {
  const unrevoked = keys.filter(({ role }) => role !== 'revoked');
  const unrecognised = keys.filter(({ role }) => role === 'unrecognised').length;
  return (
    <>
      {!unrevoked.every(isStatedActive) && 'Up to '}
      <Link to="/keys">{count(unrevoked.length, 'key')}</Link>
      {paused && ', once the contract is unpaused'}
      {unrecognised > 0 &&
        `. This browser does not know who holds ${unrecognised === 1 ? 'one' : unrecognised} of them.`}
    </>
  );
}

/** Shows the facts that are known. Anything that needs doing is left to the next steps. */
function AtAGlance({ inventory: { agents, keys } }: { inventory: Inventory }): ReactNode {
  const { mfaEnabled, paused, ...account } = useAccount();
  const vault = useVault().data;
  const ownerKey = useOwnerKey();
  const address = account.address ?? vault?.record.account?.contractAddress;
  const version = account.version ?? vault?.record.account?.contractVersion;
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
        {agents.isSuccess && (
          <Fact name="Listed by Witnium">
            <Link to="/agents">{count(agents.data.sessions.length, 'agent')}</Link>
            {agents.data.apps.length > 0 && `, and ${count(agents.data.apps.length, 'app')} without a signing key`}
          </Fact>
        )}
        {keys && (
          <Fact name="Can record witnesses">
            <KeysThatCanSign keys={keys} paused={paused} />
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
  const serverHasNoAgentList = isUnsupported(agents.error);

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
      <NextSteps agentCount={serverHasNoAgentList ? 0 : agents.data?.sessions.length} />
      {agents.error && !serverHasNoAgentList && <LoadState of={agents} />}
      <AtAGlance inventory={inventory} />
      {children}
    </Page>
  );
}
