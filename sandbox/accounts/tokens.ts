import { createHash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { DAY, MINUTE, type Context } from '../context.ts';
import { HttpError } from '../http.ts';
import { findUser, type User } from './users.ts';

export const LIFETIMES = {
  session: 7 * DAY,
  verify: DAY,
  magic: 15 * MINUTE,
  reset: 60 * MINUTE,
  mfa: 10 * MINUTE,
};
export type Purpose = keyof typeof LIFETIMES;

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** Only a token's hash is stored. */
export function issueToken({ db, now }: Context, purpose: Purpose, user: User): string {
  const token = randomBytes(32).toString('base64url');
  db.run('DELETE FROM tokens WHERE expiresAt <= ?', now());
  db.run('INSERT INTO tokens VALUES (?, ?, ?, ?)', sha256(token), purpose, user.id, now() + LIFETIMES[purpose]);
  return token;
}

export function tokenUser(context: Context, purpose: Purpose, token: string): User | undefined {
  const select = 'SELECT userId FROM tokens WHERE hash = ? AND purpose = ? AND expiresAt > ?';
  const row = context.db.get(z.object({ userId: z.string() }), select, sha256(token), purpose, context.now());
  return row && findUser(context, 'id', row.userId);
}

export function dropToken({ db }: Context, token: string): void {
  db.run('DELETE FROM tokens WHERE hash = ?', sha256(token));
}

/** Spends a mailed link. Any of them proves that its holder reads the mailbox, so each verifies the address. */
export function spendLink(context: Context, purpose: 'verify' | 'magic' | 'reset', token: string): User {
  const user = tokenUser(context, purpose, token);
  if (!user) throw new HttpError(410, 'This link has been used or has expired.');
  dropToken(context, token);
  context.db.run('UPDATE users SET verified = 1 WHERE id = ?', user.id);
  return user;
}
