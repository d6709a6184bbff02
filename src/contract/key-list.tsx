import type { ReactNode } from 'react';
import type { OAuthSession } from '../api/shapes.ts';
import { count } from '../lib/count.ts';
import { Name } from '../ui/text.tsx';
import { fingerprint } from '../vault/format.ts';
import { useInventory } from './key-inventory.ts';
import { keysOfSessions, type AgentKeyRef } from './key-roles.ts';
import { nameSigners, sessionName, type SignerOf } from './signers.ts';

const MAX_UNFOLDED_ITEMS = 8;

/** A long list starts folded. It is never cut short, because the admin must be able to see all that they agree to. */
function FoldedList({ noun, children }: { noun: string; children: ReactNode[] }): ReactNode {
  if (children.length === 0) return null;
  const list = <ul>{children}</ul>;
  if (children.length <= MAX_UNFOLDED_ITEMS) return list;
  return (
    <details>
      <summary>Show all {count(children.length, noun)}</summary>
      {list}
    </details>
  );
}

/** A stop may know of a key that the screen has never read, so `given` names those. */
function useSignerOf(given: AgentKeyRef[]): SignerOf {
  const { signerOf } = useInventory();
  const signerOfGiven = nameSigners(given);
  return (key) => (signerOf(key).kind === 'unknown' ? signerOfGiven(key) : signerOf(key));
}

export function SessionList({ sessions }: { sessions: OAuthSession[] }): ReactNode {
  const signerOf = useSignerOf(keysOfSessions(sessions));
  return (
    <FoldedList noun="connection">
      {sessions.map((session) => (
        <li key={session.id}>
          <Name>{sessionName(session, signerOf)}</Name>
        </li>
      ))}
    </FoldedList>
  );
}

export function KeyList({ keys }: { keys: AgentKeyRef[] }): ReactNode {
  const signerOf = useSignerOf(keys);
  return (
    <FoldedList noun="key">
      {keys.map(({ publicKey }) => {
        const { name } = signerOf(publicKey);
        const short = fingerprint(publicKey);
        return (
          <li key={publicKey} title={publicKey}>
            <Name>{name}</Name> {!name.endsWith(short) && <code>{short}</code>}
          </li>
        );
      })}
    </FoldedList>
  );
}
