import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { OAuthSession } from '../../api/shapes.ts';
import { KeyChip } from '../../custody/key-chip.tsx';
import { agentName, destinationOf, scopeInWords } from '../../session/agent-words.ts';
import { useConfig } from '../../session/config.ts';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { inert } from '../../lib/inert.ts';
import { Fact, Facts, Muted, Row } from '../../ui/layout.tsx';
import { Item } from '../../ui/list.tsx';
import { Badge } from '../../ui/notice.tsx';
import { formatTime, Name } from '../../ui/text.tsx';
import styles from './agents.module.css';
import { describeLastUse, UNUSED_DAYS } from './last-use.ts';

interface KeyFacts {
  isKeyRevoked?: boolean;
  /** The nonce of its stored revoke. It is known only where the approval is in this browser's signing log. */
  revokeNonce?: number;
}

interface Props extends KeyFacts {
  session: OAuthSession;
  isLongUnused: boolean;
  busy: boolean;
  onDisconnect: () => void;
}

function describeStoredRevoke({ isKeyRevoked, revokeNonce }: KeyFacts, ownerNonce: number | undefined): string {
  if (isKeyRevoked) return 'Its key is revoked already.';
  if (revokeNonce === undefined || ownerNonce === undefined) {
    return 'This browser cannot tell whether the revoke that was signed with its approval still works. Disconnecting here signs a new one if it is needed.';
  }
  if (ownerNonce < revokeNonce) {
    return 'The revoke that you signed when you approved it should still work. Disconnecting here checks that, and signs a new one if it is needed.';
  }
  return 'The revoke that you signed when you approved it no longer works, because the contract has changed since. Disconnecting here signs a new one.';
}

/** One row, for an agent or for an app that has no signing key. */
export function AgentItem({ session, isLongUnused, busy, onDisconnect, ...keyFacts }: Props): ReactNode {
  const config = useConfig().data;
  const { ownerNonce } = useAccount();
  // A button opens the details, because the summary of a <details> would add a third line to every row.
  const [isOpen, setIsOpen] = useState(false);
  const { clientName, redirectUri, scopes, signingKey, createdAt } = session;
  const permissions = scopes?.map(
    (scope) => scopeInWords(scope, config?.scopes) ?? `Unknown permission “${inert(scope)}”`,
  );
  return (
    <Item>
      <Row spread>
        <div>
          <h3>
            <Name>{agentName(clientName)}</Name> {keyFacts.isKeyRevoked && <Badge tone="warn">Key revoked</Badge>}{' '}
            {isLongUnused && <Badge tone="warn">Unused for {UNUSED_DAYS} days</Badge>}
          </h3>
          <Muted>
            {redirectUri && `${destinationOf(redirectUri).name} · `}
            {describeLastUse(session)}
          </Muted>
        </div>
        <Row>
          {config?.witnesses && signingKey && <Link to={`/witnesses?signer=${signingKey}`}>Its witnesses</Link>}
          <Button variant="link" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
            Details
          </Button>
          <Button disabled={busy} onClick={onDisconnect}>
            Disconnect
          </Button>
        </Row>
      </Row>
      {isOpen && (
        <div className={styles.details}>
          <Facts>
            <Fact name="Allowed to">{permissions?.join(' · ') || 'Witnium does not say'}</Fact>
            <Fact name="Connected">{formatTime(createdAt)}</Fact>
            {signingKey && (
              <>
                <Fact name="Its key">
                  <KeyChip value={signingKey} />
                </Fact>
                <Fact name="When it leaves">{describeStoredRevoke(keyFacts, ownerNonce)}</Fact>
              </>
            )}
          </Facts>
        </div>
      )}
    </Item>
  );
}
