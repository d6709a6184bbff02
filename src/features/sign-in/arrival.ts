import { useEffect, useEffectEvent, useState } from 'react';
import { useLocation } from 'react-router';
import * as z from 'zod/mini';
import { useGoTo } from '../../lib/use-next.ts';
import { useAccountIfAny } from '../../session/session.ts';

const arrival = z.catch(z.partial(z.object({ email: z.string(), isJustVerified: z.boolean() })), {});

/** What the screen before knew of who is to sign in. It travels in the history entry. */
export type Arrival = z.infer<typeof arrival>;

export function useArrival(): Arrival {
  return arrival.parse(useLocation().state);
}

/** Goes on to `next` if someone is signed in, or once they sign in in another tab. */
export function useGoOnIfSignedIn(next: string | null, isActive: boolean): void {
  const account = useAccountIfAny();
  const { email, isJustVerified } = useArrival();
  const goTo = useGoTo();
  const goOn = useEffectEvent(() => goTo(next));
  const [wasSignedOut, setWasSignedOut] = useState(false);
  if (account === null && !wasSignedOut) setWasSignedOut(true);
  // Whoever was signed in before this page opened may not be the one who has just signed up.
  const isWanted = wasSignedOut || (email ? account?.email === email : !isJustVerified);
  const shouldGoOn = Boolean(isActive && account && !account.loadError && isWanted);
  useEffect(() => {
    if (shouldGoOn) goOn();
  }, [shouldGoOn]);
}
