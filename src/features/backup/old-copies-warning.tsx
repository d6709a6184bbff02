import type { ReactNode } from 'react';
import { Notice } from '../../ui/notice.tsx';

/** Warns that removing a code or passkey here does not reach other copies of the keys. */
export function OldCopiesWarning({ what }: { what: string }): ReactNode {
  return (
    <Notice tone="warn" title="What this does not undo">
      A recovery file saved earlier, or another browser’s copy, still opens with {what} and gives control of your
      contract for good. Destroy those copies.
    </Notice>
  );
}
