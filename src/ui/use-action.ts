import { useRef, useState } from 'react';
import { asError } from '../lib/as-error.ts';

export interface Action<Args extends unknown[]> {
  run: (...args: Args) => void;
  pending: boolean;
  error: Error | null;
}

/**
 * Tracks something that the user started: one run at a time, never repeated by itself. Unlike a query library's
 * mutation it starts within the click, as WebAuthn needs, and keeps no arguments, which can be secrets.
 */
export function useAction<Args extends unknown[]>(work: (...args: Args) => Promise<unknown>): Action<Args> {
  const [state, setState] = useState<{ pending: boolean; error: Error | null }>({ pending: false, error: null });
  const running = useRef(false);

  function finish(error: Error | null): void {
    running.current = false;
    setState({ pending: false, error });
  }

  function run(...args: Args): void {
    if (running.current) return;
    running.current = true;
    setState({ pending: true, error: null });
    work(...args).then(
      () => finish(null),
      (error: unknown) => finish(asError(error)),
    );
  }
  return { ...state, run };
}
