import type { ReactNode } from 'react';
import { here, withNext } from '../shared/next.ts';
import { LinkButton } from '../ui/button.tsx';
import { Failure, Notice } from '../ui/notice.tsx';
import { isVaultError } from '../vault/format.ts';

interface Props {
  /** Null where storage answered, and has no such vault. */
  error: Error | null;
  retry: () => unknown;
  /** Whether an earlier Witnium page left the owner key in localStorage. */
  legacyKey: boolean;
}

/** Why the keys are not at hand, and the way on. It leads to Restore, never to new keys. */
export function VaultTrouble({ error, retry, legacyKey }: Props): ReactNode {
  const restore = (
    <LinkButton variant="primary" to={withNext('/restore', here())}>
      Restore keys
    </LinkButton>
  );
  if (isVaultError(error, 'damaged')) {
    return (
      <Notice tone="bad" title="The keys stored in this browser are damaged" action={restore}>
        Your recovery file is not affected. Restore them from it.
      </Notice>
    );
  }
  if (error) return <Failure error={error} retry={retry} />;
  if (legacyKey) {
    const move = (
      <LinkButton variant="primary" to={withNext('/move-key', here())}>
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
      This may be a new device, or its storage was cleared. To approve agents or witness files here, you need your
      recovery file, and a vault code or passkey.
    </Notice>
  );
}
