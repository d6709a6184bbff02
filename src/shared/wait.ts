export function wait(milliseconds: number): Promise<undefined> {
  return new Promise((resolve) => setTimeout(() => resolve(undefined), milliseconds));
}

/** The result of work that a screen can do without: undefined if it fails, or takes longer than this. */
export function ifInTime<Value>(work: Promise<Value>, milliseconds: number): Promise<Value | undefined> {
  return Promise.race([work.catch(() => undefined), wait(milliseconds)]);
}
