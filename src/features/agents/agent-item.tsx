import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { AgentSession } from '../../api/shapes.ts';
import { KeyChip } from '../../custody/key-chip.tsx';
import { agentName, destinationOf, scopeInWords } from '../../session/agent-words.ts';
import { useConfig } from '../../session/config.ts';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { inert } from '../../ui/inert.ts';
import { Fact, Facts, Muted, Row } from '../../ui/layout.tsx';
import { Item } from '../../ui/list.tsx';
import { Badge } from '../../ui/notice.tsx';
import { formatTime, Name } from '../../ui/text.tsx';
import styles from './agent-item.module.css';

interface Props {
  session: AgentSession;
  keyRevoked: boolean;
  /** Known only where the approval is in this browser's signing log. */
  revokeNonce: number | undefined;
  busy: boolean;
  onDisconnect: () => void;
}

function onDisconnecting(
  { keyRevoked, revokeNonce }: Pick<Props, 'keyRevoked' | 'revokeNonce'>,
  ownerNonce?: number,
): string {
  if (keyRevoked) return 'Its key is revoked already.';
  if (revokeNonce === undefined || ownerNonce === undefined)
    return 'This browser cannot tell whether the revoke that was signed with its approval still works. Disconnecting here signs a new one if it is needed.';
  return revokeNonce === ownerNonce + 1
    ? 'Its key is revoked by itself, with the revoke that you signed when you approved it.'
    : 'The revoke that you signed when you approved it no longer works, because the contract has changed since. Disconnecting here signs a new one.';
}

export function AgentItem({ session, busy, onDisconnect, ...key }: Props): ReactNode {
  const witnesses = useConfig().data?.witnesses;
  const { ownerNonce } = useAccount();
  // Not a <details>, whose summary would add a third line to every row.
  const [open, setOpen] = useState(false);
  const { clientName, redirectUri, scopes, signingKey, createdAt, lastUsedAt } = session;
  return (
    <Item>
      <Row spread>
        <div>
          <h3>
            <Name>{agentName(clientName)}</Name> {key.keyRevoked && <Badge tone="warn">Cannot sign</Badge>}
          </h3>
          <Muted>
            {redirectUri && `${destinationOf(redirectUri).name} · `}
            {lastUsedAt ? `Last used ${formatTime(lastUsedAt)}` : 'Not used yet'}
          </Muted>
        </div>
        <Row>
          {witnesses && <Link to={`/witnesses?signer=${signingKey}`}>Its witnesses</Link>}
          <Button variant="link" aria-expanded={open} onClick={() => setOpen(!open)}>
            Details
          </Button>
          <Button disabled={busy} onClick={onDisconnect}>
            Disconnect
          </Button>
        </Row>
      </Row>
      {open && (
        <div className={styles.details}>
          <Facts>
            <Fact name="Allowed to">
              {scopes?.map((scope) => scopeInWords(scope) ?? `Unknown permission “${inert(scope)}”`).join(' · ') ||
                'Nothing named'}
            </Fact>
            <Fact name="Connected">{formatTime(createdAt)}</Fact>
            <Fact name="Its key">
              <KeyChip value={signingKey} />
            </Fact>
            <Fact name="When it leaves">{onDisconnecting(key, ownerNonce)}</Fact>
          </Facts>
        </div>
      )}
    </Item>
  );
}
