import { z } from 'zod';
import { MINUTE, type Context } from '../context.ts';
import { HttpError } from '../http.ts';

const WINDOW_MS = 5 * MINUTE;
const LIMITS = { password: 10, code: 5, mail: 10 };
type Kind = keyof typeof LIMITS;

/** Counts before the check is made, so that parallel guesses cannot slip past the limit. */
export function countAttempt({ db, now }: Context, kind: Kind, who: string): void {
  const subject = `${kind}:${who}`;
  db.run('DELETE FROM attempts WHERE at <= ?', now() - WINDOW_MS);
  const earlier = db.all(
    z.object({ at: z.number() }),
    'SELECT at FROM attempts WHERE subject = ? ORDER BY at',
    subject,
  );
  if (earlier[0] && earlier.length >= LIMITS[kind]) {
    const seconds = Math.ceil((earlier[0].at + WINDOW_MS - now()) / 1000);
    throw new HttpError(429, 'Too many attempts.', { 'Retry-After': String(seconds) });
  }
  db.run('INSERT INTO attempts VALUES (?, ?)', subject, now());
}

export function forgiveAttempts({ db }: Context, kind: Kind, who: string): void {
  db.run('DELETE FROM attempts WHERE subject = ?', `${kind}:${who}`);
}
