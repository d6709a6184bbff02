import { useEffect, useState } from 'react';
import type { NewSet } from '../../../vault/secrets.ts';

/** Whether kits can still be printed or saved. `ending` covers the last minutes, in which the admin is warned. */
export type HandOutPhase = 'open' | 'ending' | 'ended';

const WARNING_MS = 3 * 60_000;
const CHECK_INTERVAL_MS = 1000;

function phaseAt(now: number, deadline: number): HandOutPhase {
  if (now > deadline) return 'ended';
  return now > deadline - WARNING_MS ? 'ending' : 'open';
}

/** Together the shares open the keys, so they must not outlast the unlock that made them. They are dropped at `deadline`. */
export function useShareDeadline(set: NewSet, deadline: number): HandOutPhase {
  const [phase, setPhase] = useState<HandOutPhase>('open');
  useEffect(() => {
    // The clock is polled, because a single timer does not count the time for which the computer sleeps.
    const timer = setInterval(() => {
      const current = phaseAt(Date.now(), deadline);
      setPhase(current);
      if (current !== 'ended') return;
      set.shares.forget();
      clearInterval(timer);
    }, CHECK_INTERVAL_MS);
    return () => clearInterval(timer);
  }, [set, deadline]);
  return phase;
}
