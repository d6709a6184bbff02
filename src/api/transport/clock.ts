// A computer's clock can be far off, so every time that comes from the server is compared with the server's own clock.

/** The Date header counts whole seconds and takes time to arrive, so a smaller difference is ignored. */
const TOLERANCE_MS = 3000;

let serverAheadByMs: number | undefined;

export function setClockBy(response: Response): void {
  const difference = Date.parse(response.headers.get('Date') ?? '') - Date.now();
  if (Number.isNaN(difference)) return;
  serverAheadByMs = Math.abs(difference) > TOLERANCE_MS ? difference : 0;
}

/** The server's time in epoch milliseconds. Until the server has given its time, this is the computer's. */
export function serverNow(): number {
  return Date.now() + (serverAheadByMs ?? 0);
}

/** Milliseconds until a time that the server named. Infinity if that time, or the server's clock, is not known. */
export function timeLeft(until: string | null | undefined): number {
  const left = Date.parse(until ?? '') - serverNow();
  return serverAheadByMs === undefined || Number.isNaN(left) ? Infinity : left;
}
