import type { ReactNode } from 'react';
import { count } from '../lib/count.ts';
import { Name } from '../ui/text.tsx';
import { fingerprint } from '../vault/format.ts';
import { useInventory } from './key-inventory.ts';
import type { AgentKeyRef } from './key-roles.ts';
import { nameSigners } from './signers.ts';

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
  const { signerOf } = useInventory();
  // A stop may know of a key that the screen has never read.
  const signerOfGiven = nameSigners(keys);
  return (
    <FoldedList noun="key">
      {keys.map(({ publicKey }) => {
        const { name } = signerOf(publicKey).kind === 'unknown' ? signerOfGiven(publicKey) : signerOf(publicKey);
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
