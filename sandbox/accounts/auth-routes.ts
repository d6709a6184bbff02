import { Router, type Request, type RequestHandler, type Response } from 'express';
import { z } from 'zod';
import { nextBlock } from '../chain/blocks.ts';
import { CONTRACT_VERSION } from '../chain/contract.ts';
import type { Context } from '../context.ts';
import { HttpError, parseInput, stampDate } from '../http.ts';
import { postMail } from '../mailbox.ts';
import { countAttempt, forgiveAttempts } from './attempts.ts';
import { endSession, startSession } from './sessions.ts';
import { dropToken, issueToken, spendLink, tokenUser } from './tokens.ts';
import { spendSecondFactor } from './two-step.ts';
import { createOrg, emailField, findUser, hashPassword, newOrg, newPasswordField, passwordMatches } from './users.ts';
import type { User } from './users.ts';

const SUBJECTS = { verify: 'Verify your email', magic: 'Your sign-in link', reset: 'Reset your password' };
const withToken = z.object({ token: z.string() });

export function authRoutes(context: Context): Router {
  function mailLink(purpose: keyof typeof SUBJECTS, user: User): string {
    const token = issueToken(context, purpose, user);
    postMail(context, user.email, SUBJECTS[purpose], `${context.base}${purpose}?token=${token}`);
    return token;
  }

  /** The answer and the rate limit are the same for every address, so that neither reveals which have accounts. */
  function mailOnRequest(purpose: 'magic' | 'reset'): RequestHandler {
    return (request, response) => {
      const { email } = parseInput(z.object({ email: emailField }), request.body);
      countAttempt(context, 'mail', email);
      const user = findUser(context, 'email', email);
      if (user) mailLink(purpose, user);
      response.json({});
    };
  }

  /** A password and a sign-in link both end here, so neither can bypass the second step. */
  function passFirstStep(request: Request, response: Response, user: User): void {
    if (!user.totpSecret) startSession(context, request, response, user);
    response.json(user.totpSecret ? { mfaRequired: true, mfaToken: issueToken(context, 'mfa', user) } : {});
  }

  return Router()
    .post('/v1/orgs', async (request, response) => {
      const user = await createOrg(context, parseInput(newOrg, request.body));
      const emailVerifyToken = mailLink('verify', user);
      await nextBlock(context, () => request.socket.destroyed);
      stampDate(response, context.now()).json({
        orgId: user.orgId,
        userId: user.id,
        contractAddress: user.contract,
        contractVersion: CONTRACT_VERSION,
        emailVerifyToken,
      });
    })
    .get('/v1/auth/verify', (request, response) => {
      spendLink(context, 'verify', parseInput(withToken, request.query).token);
      response.json({});
    })
    .post('/v1/auth/login', async (request, response) => {
      const { email, password } = parseInput(z.object({ email: emailField, password: z.string() }), request.body);
      countAttempt(context, 'password', email);
      const user = findUser(context, 'email', email);
      if (!(await passwordMatches(context, user, password)) || !user)
        throw new HttpError(401, 'Wrong email or password.');
      forgiveAttempts(context, 'password', email);
      if (!user.verified) throw new HttpError(403, 'Verify your email first.');
      passFirstStep(request, response, user);
    })
    .post('/v1/auth/login/mfa', (request, response) => {
      const { mfaToken, code } = parseInput(z.object({ mfaToken: z.string(), code: z.string() }), request.body);
      const user = tokenUser(context, 'mfa', mfaToken);
      if (!user) throw new HttpError(410, 'This sign-in has expired.');
      spendSecondFactor(context, user, code);
      dropToken(context, mfaToken);
      startSession(context, request, response, user);
      response.json({});
    })
    .post('/v1/auth/logout', (request, response) => {
      endSession(context, request, response);
      response.json({});
    })
    .post('/v1/auth/magic/request', mailOnRequest('magic'))
    .post('/v1/auth/magic/consume', (request, response) => {
      passFirstStep(request, response, spendLink(context, 'magic', parseInput(withToken, request.body).token));
    })
    .post('/v1/auth/forgot-password', mailOnRequest('reset'))
    .post('/v1/auth/reset-password', async (request, response) => {
      const { token, password } = parseInput(withToken.extend({ password: newPasswordField }), request.body);
      const user = spendLink(context, 'reset', token);
      context.db.run('UPDATE users SET passwordHash = ? WHERE id = ?', await hashPassword(context, password), user.id);
      context.db.run('DELETE FROM tokens WHERE userId = ?', user.id);
      forgiveAttempts(context, 'password', user.email);
      response.json({});
    });
}
