import type { ReactNode } from 'react';
import { Notice } from '../../ui/notice.tsx';

/** Warns that removing a code or passkey here does not reach other copies of the keys. */
export function OldCopiesWarning({ what }: { what: string }): ReactNode {
  return (
    <Notice tone="warn" title="What this does not undo">
      An earlier backup, or another browser’s copy, still opens with {what}. Whoever has both has your keys for good, so
      destroy those copies.
    </Notice>
  );
}
