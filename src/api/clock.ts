// A computer's clock can be far off, so every time that comes from the server is compared with the server's own.

let offset: number | undefined;

/** The Date header counts whole seconds, so a difference within a few of them is none. */
export function setClockBy(response: Response): void {
  const difference = Date.parse(response.headers.get('Date') ?? '') - Date.now();
  if (!Number.isNaN(difference)) offset = Math.abs(difference) > 3000 ? difference : 0;
}

/** Epoch milliseconds. This computer's, until the server has answered once. */
export function serverNow(): number {
  return Date.now() + (offset ?? 0);
}

/** Milliseconds until a time of the server's. Infinity where that time, or the server's clock, is not known. */
export function timeLeft(until: string | null | undefined): number {
  const left = Date.parse(until ?? '') - serverNow();
  return offset === undefined || Number.isNaN(left) ? Infinity : left;
}
