import { randomBytes } from 'node:crypto';
import { Router } from 'express';
import { Secret, TOTP } from 'otpauth';
import { z } from 'zod';
import type { Context } from '../context.ts';
import { HttpError, parseInput } from '../http.ts';
import { countAttempt, forgiveAttempts } from './attempts.ts';
import { requireUser } from './sessions.ts';
import { sha256 } from './tokens.ts';
import type { User } from './users.ts';

function normaliseCode(code: string): string {
  return code.replace(/[\s-]/g, '').toLowerCase();
}

function spendTotp({ db, now }: Context, user: User, secret: string, code: string): boolean {
  const timestamp = now();
  const drift = new TOTP({ secret }).validate({ token: normaliseCode(code), timestamp, window: 1 });
  if (drift === null) return false;
  return db.run('INSERT OR IGNORE INTO usedTotpSteps VALUES (?, ?)', user.id, TOTP.counter({ timestamp }) + drift) > 0;
}

/** Takes an authenticator code or a backup code, each once. */
export function spendSecondFactor(context: Context, user: User, code: string): void {
  countAttempt(context, 'code', user.id);
  const isAccepted =
    (user.totpSecret !== null && spendTotp(context, user, user.totpSecret, code)) ||
    context.db.run('DELETE FROM backupCodes WHERE userId = ? AND hash = ?', user.id, sha256(normaliseCode(code))) > 0;
  if (!isAccepted) throw new HttpError(401, 'That code is wrong or already used.');
  forgiveAttempts(context, 'code', user.id);
}

function replaceBackupCodes({ db }: Context, user: User): string[] {
  const codes = Array.from({ length: 10 }, () => randomBytes(5).toString('hex').replace(/^.{5}/, '$&-'));
  db.transaction(() => {
    db.run('DELETE FROM backupCodes WHERE userId = ?', user.id);
    for (const code of codes) db.run('INSERT INTO backupCodes VALUES (?, ?)', user.id, sha256(normaliseCode(code)));
  });
  return codes;
}

export function twoStepRoutes(context: Context): Router {
  const { db } = context;
  return Router()
    .post('/v1/account/mfa/totp/enroll', (request, response) => {
      const user = requireUser(context, request);
      if (user.totpSecret) throw new HttpError(409, 'Two-step sign-in is already on.');
      const totp = new TOTP({ issuer: 'Witnium sandbox', label: user.email, secret: new Secret({ size: 20 }) });
      db.run('UPDATE users SET pendingTotpSecret = ? WHERE id = ?', totp.secret.base32, user.id);
      response.json({ secret: totp.secret.base32, otpauthUrl: totp.toString() });
    })
    .post('/v1/account/mfa/totp/confirm', (request, response) => {
      const user = requireUser(context, request);
      const { code } = parseInput(z.object({ code: z.string() }), request.body);
      if (!user.pendingTotpSecret) throw new HttpError(409, 'No two-step set-up is waiting to be confirmed.');
      if (!spendTotp(context, user, user.pendingTotpSecret, code)) throw new HttpError(400, 'That code is wrong.');
      db.run('UPDATE users SET totpSecret = pendingTotpSecret, pendingTotpSecret = NULL WHERE id = ?', user.id);
      response.json({ recoveryCodes: replaceBackupCodes(context, user) });
    })
    .post('/v1/account/mfa/recovery-codes/regenerate', (request, response) => {
      const user = requireUser(context, request);
      if (!user.totpSecret) throw new HttpError(409, 'Two-step sign-in is off.');
      response.json({ recoveryCodes: replaceBackupCodes(context, user) });
    })
    .delete('/v1/account/mfa/totp', (request, response) => {
      const { id } = requireUser(context, request);
      db.run('UPDATE users SET totpSecret = NULL, pendingTotpSecret = NULL WHERE id = ?', id);
      db.run('DELETE FROM backupCodes WHERE userId = ?', id);
      db.run('DELETE FROM usedTotpSteps WHERE userId = ?', id);
      response.json({});
    });
}
