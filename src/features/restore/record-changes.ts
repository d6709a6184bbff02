import { recordEvent } from '../../history/events.ts';
import type { VaultRecord } from '../../vault/format.ts';
import { partsOnlyIn } from './comparison.ts';
import type { OpenedCopy } from './opened-copy.ts';

/** Gives Activity a row for each passkey, set of codes and set of kits that a restore has brought or taken away. */
export async function recordChanges(before: VaultRecord, after: VaultRecord, copy: OpenedCopy): Promise<void> {
  const gained = { passkey: 'passkey-added', shares: 'kits-made', code: 'codes-replaced' } as const;
  const lost = { passkey: 'passkey-removed', shares: 'kits-removed', code: undefined } as const;
  const changes = [
    { parts: partsOnlyIn(before, after), kinds: lost },
    { parts: partsOnlyIn(after, before), kinds: gained },
  ];
  for (const { parts, kinds } of changes) {
    for (const part of parts) {
      if (part.kind === 'signing key' || part.kind === 'unreadable') continue;
      // Codes that the restore itself made have their row already.
      const kind = part.kind === 'code' && copy.newCodes ? undefined : kinds[part.kind];
      if (kind)
        await recordEvent(after.ownerPublicKey, { kind, name: 'By a restore', approvedWith: copy.approvedWith });
    }
  }
}
