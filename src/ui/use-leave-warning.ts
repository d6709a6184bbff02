import { useEffect } from 'react';
import * as z from 'zod/mini';

/** The router numbers its history entries. */
const place = (): number => z.object({ idx: z.number() }).safeParse(history.state).data?.idx ?? 0;

const QUESTION = 'Leave this page? What you started here is not finished, and will not take effect.';
const unfinished = new Set<{ path: string; at: number }>();

/** Call once, before the router starts: only a listener that comes before its own can keep it from leaving. */
export function askBeforeLeaving(): void {
  addEventListener('popstate', (event) => {
    const [work] = unfinished;
    if (!work || location.pathname === work.path || confirm(QUESTION)) return;
    event.stopImmediatePropagation();
    history.go(work.at - place());
  });
}

/** Asks before the page is closed, reloaded or left, or Back or Forward lead to another screen. */
export function useLeaveWarning(active: boolean): void {
  useEffect(() => {
    if (!active) return undefined;
    const work = { path: location.pathname, at: place() };
    const ask = (event: Event): void => event.preventDefault();
    unfinished.add(work);
    addEventListener('beforeunload', ask);
    return () => {
      unfinished.delete(work);
      removeEventListener('beforeunload', ask);
    };
  }, [active]);
}
