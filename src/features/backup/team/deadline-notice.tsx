import type { ReactNode } from 'react';
import { HolderNames } from '../../../custody/holder-names.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { formatTime } from '../../../ui/text.tsx';
import type { HandOutPhase } from '../use-forget-at.ts';

interface Props {
  phase: HandOutPhase;
  /** Epoch milliseconds. */
  deadline: number;
  holdersWithoutKit: string[];
  enoughKitsWereMade: boolean;
}

/** Warns that the time for printing and saving kits is running out, and then says what can still be done. */
export function DeadlineNotice({ phase, deadline, holdersWithoutKit, enoughKitsWereMade }: Props): ReactNode {
  if (phase === 'open') return null;
  if (phase === 'ending') {
    return (
      <div role="alert">
        <Notice tone="warn" title="Print or save the kits now">
          This page forgets the shares when your keys lock again ({formatTime(new Date(deadline).toISOString())}). Kits
          that you have by then can still be rehearsed.
        </Notice>
      </div>
    );
  }
  if (!enoughKitsWereMade) {
    return (
      <Notice tone="bad" title="The time for making these kits is over">
        Your keys locked again after 15 minutes, before enough kits were printed or saved. Nothing has changed. Destroy
        any that you made, and start again.
      </Notice>
    );
  }
  return (
    <div role="alert">
      <Notice tone="warn" title="The time for making these kits is over">
        Your keys locked again after 15 minutes, so this page has forgotten the shares. You can still rehearse the kits
        that you made.
        {holdersWithoutKit.length > 0 && (
          <>
            {' '}
            There is none for <HolderNames holders={holdersWithoutKit} />, who will not be listed under Team recovery.
          </>
        )}
      </Notice>
    </div>
  );
}
