export function wait(milliseconds: number): Promise<undefined> {
  return new Promise((resolve) => setTimeout(() => resolve(undefined), milliseconds));
}

/** Waits for optional work. The result is undefined if the work fails or is not done in time. */
export function ifInTime<Value>(work: Promise<Value>, milliseconds: number): Promise<Value | undefined> {
  return Promise.race([work.catch(() => undefined), wait(milliseconds)]);
}
