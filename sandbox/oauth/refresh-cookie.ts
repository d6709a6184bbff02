import type { Provider } from 'oidc-provider';
import { z } from 'zod';
import { LIFETIMES } from '../accounts/tokens.ts';
import { DASHBOARD_CLIENT, REFRESH_COOKIE } from './names.ts';
import { rewriteBody } from './request-body.ts';

const withRefreshToken = z.looseObject({ refresh_token: z.string() });

/** Moves the dashboard's refresh token between the token endpoint's bodies and an HttpOnly cookie. */
export function keepRefreshTokenInCookie(provider: Provider): void {
  provider.use(async (ctx, next) => {
    if (ctx.method !== 'POST' || ctx.path !== '/token') return next();
    let fromDashboard = false;
    await rewriteBody(ctx.req, (body) => {
      const form = new URLSearchParams(body);
      fromDashboard = form.get('client_id') === DASHBOARD_CLIENT;
      const cookie = ctx.cookies.get(REFRESH_COOKIE, { signed: false });
      if (fromDashboard && cookie && form.get('grant_type') === 'refresh_token') form.set('refresh_token', cookie);
      return form.toString();
    });
    await next();

    const answer = withRefreshToken.safeParse(ctx.body).data;
    if (!fromDashboard || !answer) return;
    const { refresh_token: token, ...rest } = answer;
    const options = { path: '/token', sameSite: 'strict', signed: false, maxAge: LIFETIMES.session } as const;
    ctx.cookies.set(REFRESH_COOKIE, token, { ...options, httpOnly: true });
    ctx.body = rest;
  });
}
