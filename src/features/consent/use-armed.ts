import { useEffect, useState } from 'react';

const ARMING_DELAY_MS = 600;

/** False for a moment after the page appears or regains focus, so that a click meant for something else cannot approve. */
export function useArmed(): boolean {
  const [armed, setArmed] = useState(false);
  useEffect(() => {
    let timer = setTimeout(() => setArmed(true), ARMING_DELAY_MS);
    const listening = new AbortController();
    function restart(): void {
      clearTimeout(timer);
      setArmed(false);
      timer = setTimeout(() => setArmed(true), ARMING_DELAY_MS);
    }
    addEventListener('focus', restart, { signal: listening.signal });
    document.addEventListener('visibilitychange', restart, { signal: listening.signal });
    return () => {
      clearTimeout(timer);
      listening.abort();
    };
  }, []);
  return armed;
}
