import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { errors, Provider } from 'oidc-provider';
import { z } from 'zod';
import { hasLiveSession } from '../accounts/sessions.ts';
import { findUser } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import { html, page } from '../site/html.ts';
import { sqliteAdapter } from './adapter.ts';
import { normaliseClientRequests } from './leniency.ts';
import { apiResource, DASHBOARD_CLIENT, mcpResource, READ, SCOPES, WRITE } from './names.ts';
import { keepRefreshTokenInCookie } from './refresh-cookie.ts';
import { spaceRepeatedRefreshes } from './rotation.ts';

const HOUR = 3600;

/** A value made once and kept, so that cookies and tokens outlive a restart. */
function storedSetting({ db }: Context, name: string, make: () => string): string {
  const stored = db.get(z.object({ value: z.string() }), 'SELECT value FROM settings WHERE name = ?', name);
  const value = stored?.value ?? make();
  if (!stored) db.run('INSERT INTO settings VALUES (?, ?)', name, value);
  return value;
}

function newSigningJwk(): string {
  return JSON.stringify(generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' }));
}

/** Browsers measure `expires` from the Date header, which follows the sandbox's clock and not the provider's. */
function withMaxAge(cookie: string): string {
  const expires = Date.parse(/; expires=([^;]+)/.exec(cookie)?.[1] ?? '');
  return expires > 0 ? `${cookie}; max-age=${Math.ceil((expires - Date.now()) / 1000)}` : cookie;
}

export function createProvider(context: Context, signingJwk?: string): Provider {
  const jwk = storedSetting(context, 'signing-jwk', () => signingJwk ?? newSigningJwk());
  const resourceOf = (clientId: string): string =>
    clientId === DASHBOARD_CLIENT ? apiResource(context) : mcpResource(context);

  const provider = new Provider(context.origin, {
    adapter: (model: string) => sqliteAdapter(context, model),
    jwks: { keys: [z.looseObject({}).parse(JSON.parse(jwk))] },
    cookies: { keys: [storedSetting(context, 'cookie-key', () => randomBytes(32).toString('hex'))] },
    clients: [
      {
        client_id: DASHBOARD_CLIENT,
        application_type: 'web',
        token_endpoint_auth_method: 'none',
        grant_types: ['authorization_code', 'refresh_token'],
        redirect_uris: [`${context.origin}${context.base}callback`],
      },
    ],
    // Desktop agents use loopback and custom-scheme redirects, mostly without declaring themselves native.
    clientDefaults: { application_type: 'native' },
    responseTypes: ['code'],
    scopes: SCOPES,
    pkce: { required: () => true },
    features: {
      devInteractions: { enabled: false },
      rpInitiatedLogout: { enabled: false },
      userinfo: { enabled: false },
      dPoP: { enabled: false },
      registration: { enabled: true },
      revocation: { enabled: true, allowedPolicy: (_ctx, client, token) => token.clientId === client.clientId },
      resourceIndicators: {
        enabled: true,
        defaultResource: (_ctx, client) => resourceOf(client.clientId),
        useGrantedResource: () => true,
        getResourceServerInfo: (_ctx, resource, client) => {
          if (resource !== resourceOf(client.clientId)) throw new errors.InvalidTarget();
          return { scope: `${READ} ${WRITE}`, audience: resource, accessTokenFormat: 'opaque' };
        },
      },
    },
    ttl: {
      AccessToken: HOUR,
      IdToken: HOUR,
      Interaction: HOUR / 4,
      Session: HOUR,
      RefreshToken: 90 * 24 * HOUR,
      Grant: 365 * 24 * HOUR,
    },
    expiresWithSession: () => false,
    interactions: { url: (_ctx, interaction) => `/interaction/${interaction.uid}` },
    findAccount: (_ctx, id, token) => {
      const signedOut = token?.clientId === DASHBOARD_CLIENT && !hasLiveSession(context, token.grantId ?? '');
      return signedOut || !findUser(context, 'id', id) ? undefined : { accountId: id, claims: () => ({ sub: id }) };
    },
    clientBasedCORS: (_ctx, origin, client) => client.clientId !== DASHBOARD_CLIENT || origin === context.origin,
    // A registration can name URLs for the provider to load. The sandbox never reaches out.
    fetch: () => Promise.reject(new Error('The sandbox makes no outgoing requests.')),
    renderError: (ctx, { error, error_description: description }) => {
      ctx.type = 'html';
      ctx.body = page(html`<p role="alert">${description ?? error}. Start again from your app.</p>`);
    },
  });
  provider.on('server_error', (_ctx, error) => console.error(error));
  provider.use(async (ctx, next) => {
    await next();
    const cookies = ctx.res.getHeader('Set-Cookie');
    if (Array.isArray(cookies)) ctx.set('Set-Cookie', cookies.map(withMaxAge));
  });
  spaceRepeatedRefreshes(provider);
  normaliseClientRequests(context, provider);
  keepRefreshTokenInCookie(provider);
  return provider;
}
