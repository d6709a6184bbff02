/** State that lives in a plain object. React watches it with `useWatched`. */
export interface Watchable<State> {
  /** Returns the same object until the state changes. */
  read: () => State;
  subscribe: (listener: () => void) => () => void;
}

export interface Store<State> extends Watchable<State> {
  update: (change: Partial<State>) => void;
}

export function createStore<State extends object>(initial: State): Store<State> {
  const listeners = new Set<() => void>();
  let state = initial;
  return {
    read: () => state,
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    update(change) {
      state = { ...state, ...change };
      for (const listener of listeners) listener();
    },
  };
}
