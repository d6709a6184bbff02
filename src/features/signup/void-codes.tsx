// Vault codes are shown before their keys are stored. If the signup ends between the two, the saved codes open nothing.
import { useState, type ReactNode } from 'react';
import * as z from 'zod/mini';
import { readStored, writeStored } from '../../lib/web-storage.ts';
import { Notice } from '../../ui/notice.tsx';
import { fingerprint } from '../../vault/format.ts';
import type { StoredVault } from '../../vault/storage.ts';

const SHOWN_FOR = 'witnium.codesShownFor';

/** Takes the owner public key when its codes are shown, and null once its keys are stored. */
export function noteCodesShown(ownerPublicKey: string | null): void {
  writeStored('localStorage', SHOWN_FOR, ownerPublicKey);
}

/** Warns about the codes of an earlier signup whose keys were never stored. */
export function VoidCodes({ vaults }: { vaults: StoredVault[] }): ReactNode {
  const [owner] = useState(() => readStored('localStorage', SHOWN_FOR, z.string()));
  if (!owner || vaults.some(({ record }) => record.ownerPublicKey === owner)) return null;
  return (
    <Notice tone="warn" title="Discard the vault codes from your last try">
      It ended before anything was created, so the codes marked <code translate="no">{fingerprint(owner)}</code> open
      nothing, and nor does a passkey made with them. If that try is still open in another tab, go on there instead.
    </Notice>
  );
}
