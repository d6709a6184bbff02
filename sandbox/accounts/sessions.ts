import type { IncomingMessage } from 'node:http';
import type { Request, Response } from 'express';
import type { Context } from '../context.ts';
import { HttpError, readCookie } from '../http.ts';
import { REFRESH_COOKIE } from '../oauth/names.ts';
import { dropToken, issueToken, LIFETIMES, sha256, tokenUser } from './tokens.ts';
import type { User } from './users.ts';

const COOKIE = 'wac_session';

function sessionToken(request: IncomingMessage): string {
  return readCookie(request, COOKIE) ?? '';
}

export function sessionUser(context: Context, request: IncomingMessage): User | undefined {
  return tokenUser(context, 'session', sessionToken(request));
}

export function requireUser(context: Context, request: IncomingMessage): User {
  const user = sessionUser(context, request);
  if (!user) throw new HttpError(401, 'Sign in first.');
  return user;
}

export function startSession(context: Context, request: Request, response: Response, user: User): void {
  dropToken(context, sessionToken(request));
  const options = { httpOnly: true, sameSite: 'lax', maxAge: LIFETIMES.session } as const;
  response.cookie(COOKIE, issueToken(context, 'session', user), options);
}

export function endSession(context: Context, request: Request, response: Response): void {
  dropToken(context, sessionToken(request));
  response.clearCookie(COOKIE).clearCookie(REFRESH_COOKIE, { path: '/token' });
}

/** The dashboard's own OAuth grant lives exactly as long as the session that it came from. */
export function tieGrantToSession({ db }: Context, request: IncomingMessage, grantId: string): void {
  db.run('INSERT INTO dashboardGrants VALUES (?, ?)', grantId, sha256(sessionToken(request)));
}

export function hasLiveSession({ db, now }: Context, grantId: string): boolean {
  const select = 'SELECT 1 FROM dashboardGrants JOIN tokens ON hash = sessionHash WHERE grantId = ? AND expiresAt > ?';
  return db.has(select, grantId, now());
}
