import { useEffect, useState } from 'react';

const DELAY = 600;

/** False for a moment after the page appears or regains focus, so that a click meant for something else cannot approve. */
export function useArmed(): boolean {
  const [armed, setArmed] = useState(false);
  useEffect(() => {
    let timer = setTimeout(() => setArmed(true), DELAY);
    const stop = new AbortController();
    function restart(): void {
      clearTimeout(timer);
      setArmed(false);
      timer = setTimeout(() => setArmed(true), DELAY);
    }
    addEventListener('focus', restart, { signal: stop.signal });
    document.addEventListener('visibilitychange', restart, { signal: stop.signal });
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, []);
  return armed;
}
