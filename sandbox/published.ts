import { Router } from 'express';
import { noSuchRoute } from './http.ts';

/**
 * Answers 404 for every path that we assume. That includes sign-in links, of which only the prefix is published.
 * `GET /v1/account` is assumed too, but stays for its one published member.
 */
export function withoutAssumedPaths(): Router {
  return Router()
    .use(['/v1/auth/login/mfa', '/v1/auth/magic', '/v1/account/mfa'], noSuchRoute)
    .post(['/v1/auth/forgot-password', '/v1/auth/reset-password', '/interaction/:uid/abort'], noSuchRoute)
    .delete('/v1/oauth/sessions/:id', noSuchRoute)
    .get('/v5/contracts/:address/witnesses', noSuchRoute);
}
