import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { AgentSession } from '../../api/shapes.ts';
import { agentName, destinationOf, scopeInWords } from '../../contract/agent-words.ts';
import { KeyChip } from '../../custody/key-chip.tsx';
import { useConfig } from '../../session/config.ts';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Fact, Facts, Muted, Row } from '../../ui/layout.tsx';
import { Item } from '../../ui/list.tsx';
import { Badge } from '../../ui/notice.tsx';
import { formatTime, inert, Name } from '../../ui/text.tsx';

interface Props {
  session: AgentSession;
  keyActive: boolean;
  /** Known only where the approval was signed in this browser. */
  revokeNonce: number | undefined;
  busy: boolean;
  onDisconnect: () => void;
}

function StoredRevoke({ keyActive, revokeNonce }: Pick<Props, 'keyActive' | 'revokeNonce'>): ReactNode {
  const { ownerNonce } = useAccount().contract;
  if (!keyActive) return 'Not needed: its key is already revoked';
  if (revokeNonce === undefined) return 'Unknown: it was approved in another browser';
  if (revokeNonce === ownerNonce + 1) return <Badge tone="good">Still good</Badge>;
  return (
    <>
      <Badge tone="warn">Stale</Badge> Disconnecting here signs a fresh one
    </>
  );
}

export function AgentItem({ session, keyActive, revokeNonce, busy, onDisconnect }: Props): ReactNode {
  const witnesses = useConfig().data?.witnesses;
  return (
    <Item>
      <Row spread>
        <div>
          <h3>
            <Name>{agentName(session.clientName)}</Name>
          </h3>
          <Muted>{destinationOf(session.redirectUri).name}</Muted>
        </div>
        <Row>
          {witnesses && <Link to={`/witnesses?signer=${encodeURIComponent(session.signingKey)}`}>Its witnesses</Link>}
          <Button disabled={busy} onClick={onDisconnect}>
            Disconnect
          </Button>
        </Row>
      </Row>
      <Facts>
        <Fact name="Allowed to">
          {session.scopes.map((scope) => scopeInWords(scope) ?? `Unknown permission “${inert(scope)}”`).join(' · ') ||
            'Nothing named'}
        </Fact>
        <Fact name="Key">
          <KeyChip value={session.signingKey} />
        </Fact>
        <Fact name="Connected">{formatTime(session.createdAt)}</Fact>
        <Fact name="Last used">{session.lastUsedAt ? formatTime(session.lastUsedAt) : 'Never'}</Fact>
        <Fact name="Stored revoke">
          <StoredRevoke keyActive={keyActive} revokeNonce={revokeNonce} />
        </Fact>
      </Facts>
    </Item>
  );
}
