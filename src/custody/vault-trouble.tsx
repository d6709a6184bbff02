import type { ReactNode } from 'react';
import { here, withNext } from '../lib/next.ts';
import { LinkButton } from '../ui/button.tsx';
import { Failure, Notice } from '../ui/notice.tsx';
import { isVaultError } from '../vault/format.ts';
import { RestoreLink } from './restore-link.tsx';

interface Props {
  /** Null if storage answered and has no such vault. */
  error: Error | null;
  retry: () => unknown;
  /** Whether an earlier Witnium page left the owner key in localStorage. */
  legacyKey: boolean;
}

/** Says why the keys cannot be used, and what to do. It never offers new keys, which could not control the contract. */
export function VaultTrouble({ error, retry, legacyKey }: Props): ReactNode {
  if (isVaultError(error, 'damaged')) {
    return (
      <Notice tone="bad" title="The keys stored in this browser are damaged" action={<RestoreLink />}>
        Your recovery file is not affected. Restore them from it.
      </Notice>
    );
  }
  if (error) return <Failure error={error} retry={retry} />;
  if (legacyKey) {
    const move = (
      <LinkButton variant="primary" to={withNext('/move-key', here())}>
        Protect it
      </LinkButton>
    );
    return (
      <Notice tone="warn" title="Your owner key is in this browser, unprotected" action={move}>
        An earlier Witnium page left it here without encryption.
      </Notice>
    );
  }
  return (
    <Notice tone="warn" title="Your keys are not in this browser" action={<RestoreLink />}>
      This may be a new device, or its storage was cleared. To approve agents or witness files here, restore them from
      your backup.
    </Notice>
  );
}
