import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useHere, withNext } from '../shared/next.ts';
import { LinkButton } from '../ui/button.tsx';
import { Failure, Notice } from '../ui/notice.tsx';
import { isVaultError } from '../vault/errors.ts';
import type { StoredVault } from '../vault/store.ts';
import { useLegacyKey } from './legacy-key-query.ts';

/** Why the keys are not at hand, and the way on. It leads to Restore, never to new keys. */
export function VaultTrouble({ vault }: { vault: UseQueryResult<StoredVault | null> }): ReactNode {
  const here = useHere();
  const legacyKey = useLegacyKey();
  const restore = (
    <LinkButton variant="primary" to={withNext('/restore', here)}>
      Restore keys
    </LinkButton>
  );
  if (isVaultError(vault.error, 'damaged')) {
    return (
      <Notice tone="bad" title="The keys stored in this browser are damaged" action={restore}>
        Your recovery file is not affected. Restore them from it.
      </Notice>
    );
  }
  if (vault.error) return <Failure error={vault.error} retry={vault.refetch} />;
  if (vault.data !== null || legacyKey.isPending) return null;
  if (legacyKey.data) {
    const move = (
      <LinkButton variant="primary" to={withNext('/move-key', here)}>
        Move it into the vault
      </LinkButton>
    );
    return (
      <Notice tone="warn" title="Your owner key is in this browser, unprotected" action={move}>
        An earlier Witnium page left it here without encryption.
      </Notice>
    );
  }
  return (
    <Notice tone="warn" title="Your keys are not in this browser" action={restore}>
      Nothing here holds this contract’s owner key: it may be a new device, or its storage was cleared. You need your
      recovery file, and a vault code or passkey.
    </Notice>
  );
}
