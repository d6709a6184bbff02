import { useSyncExternalStore } from 'react';
import type { Watchable } from '../lib/store.ts';

export function useWatched<State>({ subscribe, read }: Watchable<State>): State {
  return useSyncExternalStore(subscribe, read);
}
