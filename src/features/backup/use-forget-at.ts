import { useEffect, useState } from 'react';
import type { Concealed } from '../../vault/secrets.ts';

/** Whether new codes or kits can still be printed or saved. `ending` covers the last minutes. */
export type HandOutPhase = 'open' | 'ending' | 'ended';

const WARNING_MS = 3 * 60_000;
const CHECK_INTERVAL_MS = 1000;

function phaseAt(now: number, deadline: number): HandOutPhase {
  if (now > deadline) return 'ended';
  return now > deadline - WARNING_MS ? 'ending' : 'open';
}

/** New codes and shares lead to the keys, so they must not outlast the unlock that made them, which ends at `deadline`. */
export function useForgetAt(secrets: Concealed, deadline: number): HandOutPhase {
  const [phase, setPhase] = useState<HandOutPhase>('open');
  useEffect(() => {
    // The clock is polled, because a single timer does not count the time for which the computer sleeps.
    const timer = setInterval(() => {
      const current = phaseAt(Date.now(), deadline);
      setPhase(current);
      if (current !== 'ended') return;
      secrets.forget();
      clearInterval(timer);
    }, CHECK_INTERVAL_MS);
    return () => clearInterval(timer);
  }, [secrets, deadline]);
  return phase;
}
