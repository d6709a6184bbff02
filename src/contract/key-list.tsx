import type { ReactNode } from 'react';
import { count, Name } from '../ui/text.tsx';
import { fingerprint } from '../vault/format.ts';
import type { AgentKeyRef } from './agent-operations.ts';

/** Every key that an unlock is about to revoke. A long list starts folded, and is never cut short. */
export function KeyList({ keys }: { keys: AgentKeyRef[] }): ReactNode {
  const list = (
    <ul>
      {keys.map(({ publicKey, agent, name }) => (
        <li key={publicKey}>
          <code title={publicKey}>{fingerprint(publicKey)}</code> <Name>{agent ?? ''}</Name>
          {name && (
            <>
              , which you named “<Name>{name}</Name>”
            </>
          )}
        </li>
      ))}
    </ul>
  );
  if (keys.length <= 8) return list;
  return (
    <details>
      <summary>Show all {count(keys.length, 'key')}</summary>
      {list}
    </details>
  );
}
