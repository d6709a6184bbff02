/** Resolves after the delay, or as soon as the signal is aborted. */
export function wait(milliseconds: number, signal?: AbortSignal): Promise<undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(wake, milliseconds);
    signal?.addEventListener('abort', wake);
    function wake(): void {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve(undefined);
    }
  });
}

/** Waits for optional work. The result is undefined if the work fails or is not done in time. */
export function ifInTime<Value>(work: Promise<Value>, milliseconds: number): Promise<Value | undefined> {
  return Promise.race([work.catch(() => undefined), wait(milliseconds)]);
}
