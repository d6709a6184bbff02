import type { ReactNode } from 'react';
import type { OAuthSession } from '../../api/shapes.ts';
import { approvalInWords } from '../../contract/activity/activity-event.ts';
import { approvalOf } from '../../contract/activity/signed-event.ts';
import type { Inventory } from '../../contract/key-inventory.ts';
import type { KeyInfo } from '../../contract/key-roles.ts';
import { isStatedActive } from '../../contract/key-state.ts';
import type { Signer } from '../../contract/signers.ts';
import { KeyChip } from '../../custody/key-chip.tsx';
import { ADD_KEY } from '../../history/signed-changes.ts';
import { inert } from '../../lib/inert.ts';
import { grantsAnything, scopeInWords } from '../../session/agent-words.ts';
import { useConfig } from '../../session/config.ts';
import { Card, Details, Fact, Facts } from '../../ui/layout.tsx';
import { Badge } from '../../ui/notice.tsx';
import { Name } from '../../ui/text.tsx';
import { When } from '../../ui/when.tsx';
import { LastUse, runsOn } from './session-facts.tsx';

interface Props {
  signer: Signer;
  /** Absent once Witnium no longer lists the agent. */
  session: OAuthSession | undefined;
  inventory: Inventory;
}

function Status({ signer, session, inventory: { agents, keys } }: Props): ReactNode {
  if (agents.error) return <Badge tone="warn">Could not check</Badge>;
  if (session) return <Badge tone="good">Connected</Badge>;
  // An app for which the server names no key may still hold this one.
  const mayBeAnApp = keys?.some(({ publicKey, role }) => publicKey === signer.publicKey && role === 'agent');
  if (mayBeAnApp) return <Badge tone="warn">May be connected</Badge>;
  return <Badge>{signer.kind === 'agent' ? 'Disconnected' : 'Not a connected agent'}</Badge>;
}

function Permissions({ scopes }: { scopes: string[] | null | undefined }): ReactNode {
  const names = useConfig().data?.scopes;
  if (!scopes?.length) return 'Witnium does not say';
  const witnessScopesFirst = new Set([...scopes.filter((scope) => grantsAnything([scope])), ...scopes]);
  return [...witnessScopesFirst].map((scope) => (
    <div key={scope}>{scopeInWords(scope, names) ?? `Unknown permission “${inert(scope)}”`}</div>
  ));
}

function KeyStanding({ info }: { info: KeyInfo | undefined }): ReactNode {
  if (!info) return 'Not listed';
  if (info.isBeingRevoked) return 'Being revoked';
  if (info.role === 'left-behind') return 'Still listed';
  if (info.role !== 'revoked') return isStatedActive(info) ? 'Active' : 'Listed';
  return (
    <>
      Revoked: <When at={info.revokedAt} />
    </>
  );
}

/** What Witnium says of the agent. For one that has gone, it is what this browser noted when it disconnected it. */
export function AgentFacts(props: Props): ReactNode {
  const { signer, session, inventory } = props;
  const { publicKey, label, ownName } = signer;
  const { agents, keys, memory } = inventory;
  const info = keys?.find((key) => key.publicKey === publicKey);
  const disconnect = session ? undefined : memory?.disconnects.get(publicKey);
  const known = session ?? disconnect?.session;
  const approval = memory?.signed.findLast(({ op, key }) => op === ADD_KEY && key === publicKey);
  const lastUsedAt = known?.lastUsedAt;
  return (
    <Card title="About this agent" aside={<Status {...props} />}>
      <Facts>
        <Fact name="Label">{label ? <Name>{label}</Name> : 'None'}</Fact>
        <Fact name="App">{ownName ? <Name>{`Calls itself “${ownName}”`}</Name> : 'Not in this browser'}</Fact>
        {known && (
          <>
            <Fact name="Runs on">
              <Name>{runsOn(known.redirectUri)}</Name>
            </Fact>
            <Fact name={session ? 'Allowed to' : 'Was allowed to'}>
              <Permissions scopes={known.scopes} />
            </Fact>
          </>
        )}
        <Fact name="Connected">
          <When at={session?.createdAt || info?.addedAt || approval?.time} />
        </Fact>
        <Fact name="Approved with">
          <Name>{approvalInWords(approvalOf(approval))}</Name>
        </Fact>
        {(session ?? lastUsedAt) && (
          <Fact name="Last used">
            {session ? (
              <LastUse session={session} allSessions={agents.data?.sessions ?? []} />
            ) : (
              <When at={lastUsedAt} />
            )}
          </Fact>
        )}
        {disconnect && (
          <Fact name="Disconnected">
            <When at={disconnect.time} />
          </Fact>
        )}
        <Fact name="Its key">{keys ? <KeyStanding info={info} /> : 'Could not check'}</Fact>
      </Facts>
      <Details>
        <Facts>
          <Fact name="Public key">
            <KeyChip value={publicKey} />
          </Fact>
          {known?.redirectUri && (
            <Fact name="Approval sent to">
              <Name>{known.redirectUri}</Name>
            </Fact>
          )}
        </Facts>
      </Details>
    </Card>
  );
}
