import type { ReactNode } from 'react';
import { HolderNames } from '../../custody/holder-names.tsx';
import { count } from '../../lib/count.ts';
import { formatTime, Name } from '../../ui/text.tsx';
import { fingerprint, knownSlots, type VaultRecord } from '../../vault/format.ts';
import { setsIn } from '../../vault/secrets.ts';
import type { Part } from './comparison.ts';

/** Names a part of `record` in words that an admin will recognise from Backup. */
export function PartName({ part, record }: { part: Part; record: VaultRecord }): ReactNode {
  if (part.kind === 'signing key') {
    return (
      <>
        The key for witnessing files (signing key <code translate="no">{fingerprint(part.publicKey)}</code>)
      </>
    );
  }
  if (part.kind === 'unreadable') {
    return `${count(part.slots.length, 'way')} to open the keys that this dashboard cannot read`;
  }
  const partAlone = { ...record, slots: part.slots };
  const slots = knownSlots(partAlone);
  const made = formatTime(slots[0]?.created);
  if (part.kind === 'shares') {
    const holders = setsIn(partAlone)[0]?.holders ?? [];
    return (
      <>
        Team recovery{holders.length > 0 && ' by '}
        <HolderNames holders={holders} /> (kits, made {made})
      </>
    );
  }
  return (
    <>
      <Name>{slots.map(({ label }) => label).join(', ')}</Name> (
      {part.kind === 'code' && slots.length > 1 ? 'codes' : part.kind}, made {made})
    </>
  );
}
