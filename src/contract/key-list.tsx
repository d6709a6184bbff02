import type { ReactNode } from 'react';
import { count } from '../lib/count.ts';
import { Name } from '../ui/text.tsx';
import { fingerprint } from '../vault/format.ts';
import type { AgentKeyRef } from './key-roles.ts';

const MAX_UNFOLDED_ITEMS = 8;

/** A long list starts folded. It is never cut short, because the admin must be able to see all that they agree to. */
export function FoldedList({ noun, children }: { noun: string; children: ReactNode[] }): ReactNode {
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

export function KeyList({ keys }: { keys: AgentKeyRef[] }): ReactNode {
  return (
    <FoldedList noun="key">
      {keys.map(({ publicKey, agent, name }) => (
        <li key={publicKey}>
          <code title={publicKey}>{fingerprint(publicKey)}</code> <Name>{agent ?? ''}</Name>
          {name && (
            <>
              {agent && ', '}which you named “<Name>{name}</Name>”
            </>
          )}
        </li>
      ))}
    </FoldedList>
  );
}
