import type { ReactNode } from 'react';
import { timeLeft } from '../../api/client.ts';
import type { Inventory } from '../../contract/key-inventory.ts';
import type { KeyInfo } from '../../contract/key-roles.ts';
import { isLongUnused } from '../../contract/last-use.ts';
import type { Signer } from '../../contract/signers.ts';
import { useOwnerKey, useVault } from '../../contract/vault-query.ts';
import { Attention, type Urgency } from '../../ui/attention.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Row, type Children } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Name } from '../../ui/text.tsx';
import type { Tally } from '../../witnessing/lookup/tally.ts';
import { useNewSigners } from './new-signers.ts';

const DAY_MS = 86_400_000;

interface ToReviewProps extends Children {
  urgency: Urgency;
  headline: ReactNode;
  to: string;
  otherAction?: ReactNode;
}

function ToReview({ urgency, headline, to, otherAction, children }: ToReviewProps): ReactNode {
  const actions = (
    <Row>
      <LinkButton to={to}>Review</LinkButton>
      {otherAction}
    </Row>
  );
  return (
    <Attention urgency={urgency}>
      <Notice tone="warn" action={actions}>
        <strong>{headline}</strong> {children}
      </Notice>
    </Attention>
  );
}

const pageOf = ({ kind, publicKey }: Signer): string => (kind === 'agent' ? `/agents/${publicKey}` : '/keys');

interface UnknownProps {
  inventory: Inventory;
  keys: KeyInfo[];
  ownerKey: string;
}

/** Points out the signers that are new, and the older keys that this browser cannot account for. */
function UnknownSigners({ inventory: { agents, memory, signerOf }, keys, ownerKey }: UnknownProps): ReactNode {
  const { keys: newKeys, acknowledge } = useNewSigners(ownerKey, keys, memory?.added ?? new Set());
  const [first] = newKeys.map(({ publicKey }) => signerOf(publicKey));
  // Without the vault or the list of agents, the organisation's own key and every agent's would look unknown.
  const canTell = Boolean(useVault().data) && agents.isSuccess;
  const unknown = keys.filter((key) => canTell && key.role === 'unrecognised' && !newKeys.includes(key)).length;
  const isOne = newKeys.length === 1;
  return (
    <>
      {first && (
        <ToReview
          urgency="danger"
          to={isOne ? pageOf(first) : '/activity'}
          headline={
            <>
              <Name>{first.name}</Name> {isOne ? 'is' : `and ${newKeys.length - 1} more are`} new since your last visit.
            </>
          }
          otherAction={<Button onClick={acknowledge}>I know about {isOne ? 'it' : 'them'}</Button>}
        >
          {isOne ? 'It was' : 'They were'} not approved in this browser.
        </ToReview>
      )}
      {unknown > 0 && (
        <ToReview
          urgency="risk"
          to="/keys"
          headline={`${unknown === 1 ? 'One key is' : `${unknown} keys are`} not accounted for.`}
        >
          Label the keys that you know, and revoke any other.
        </ToReview>
      )}
    </>
  );
}

function UnusedAgents({ inventory: { agents, signerOf } }: { inventory: Inventory }): ReactNode {
  const sessions = agents.isSuccess ? agents.data.sessions : [];
  const [first, ...others] = sessions.filter((session) => isLongUnused(session, sessions));
  if (!first) return null;
  if (others.length > 0) {
    return (
      <ToReview urgency="advice" to="/agents" headline={`${others.length + 1} agents have not been used for a month.`}>
        Disconnect those that are no longer needed.
      </ToReview>
    );
  }
  const signer = signerOf(first.signingKey);
  const days = Math.floor(-timeLeft(first.lastUsedAt ?? first.createdAt) / DAY_MS);
  const headline = (
    <>
      <Name>{signer.name}</Name> has not been used for {days} days.
    </>
  );
  return (
    <ToReview urgency="advice" to={pageOf(signer)} headline={headline}>
      Disconnect it if it is no longer needed.
    </ToReview>
  );
}

function Surges({ inventory: { signerOf }, tally }: { inventory: Inventory; tally: Tally }): ReactNode {
  const surging = tally.signers.filter((row) => row.surging);
  return surging.map(({ signer, counts }) => (
    <ToReview
      key={signer}
      urgency="risk"
      to={`/witnesses?signer=${encodeURIComponent(signer)}`}
      headline={
        <>
          <Name>{signerOf(signer).name}</Name> is unusually busy.
        </>
      }
    >
      It has recorded {tally.cut && 'at least '}
      {(counts.at(-1) ?? 0) + (counts.at(-2) ?? 0)} witnesses today and yesterday.
    </ToReview>
  ));
}

/** What is worth a look among those who can sign. The page's slot shows the most urgent. */
export function SignerNotices({ inventory, tally }: { inventory: Inventory; tally?: Tally }): ReactNode {
  const ownerKey = useOwnerKey();
  const { keys } = inventory;
  return (
    <>
      {keys && ownerKey && <UnknownSigners key={ownerKey} inventory={inventory} keys={keys} ownerKey={ownerKey} />}
      {tally?.holdsTheNewest && <Surges inventory={inventory} tally={tally} />}
      <UnusedAgents inventory={inventory} />
    </>
  );
}
