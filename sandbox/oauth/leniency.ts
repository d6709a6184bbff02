import type { Provider } from 'oidc-provider';
import { z } from 'zod';
import type { Context } from '../context.ts';
import { mcpResource, ourScopes, READ, witnessScopes, WRITE } from './names.ts';
import { rewriteBody } from './request-body.ts';

const GRANT_TYPES = ['authorization_code', 'refresh_token'];
const strings = z.array(z.string());
const registration = z.looseObject({
  redirect_uris: strings,
  grant_types: strings.nullish(),
  scope: z.string().nullish(),
});

/** Clients spell the MCP server's address in several ways, and all mean the one audience. */
function normaliseResource(context: Context, params: URLSearchParams): void {
  const audience = mcpResource(context);
  const named = params.getAll('resource').map((resource) => {
    const href = URL.parse(resource)?.href.replace('//127.0.0.1', '//localhost').replace(/\/+$/, '');
    return href === audience || href === context.origin ? audience : resource;
  });
  params.delete('resource');
  for (const resource of new Set(named)) if (resource) params.append('resource', resource);
}

/** The provider ties each kind of redirect to a type, which clients rarely declare rightly. */
function applicationType(redirectUris: string[], declared: unknown): string {
  if (redirectUris.some((uri) => !/^https?:/i.test(uri))) return 'native';
  const secureLoopback = redirectUris.some((uri) => /^https:\/\/(localhost|127\.0\.0\.1|\[::1\])[:/]/i.test(uri));
  return declared === 'web' || secureLoopback ? 'web' : 'native';
}

/** Drops what is unknown or empty. A body that cannot be read is passed on for the provider to refuse. */
function normaliseRegistration(body: string): string {
  let client: z.infer<typeof registration>;
  try {
    client = registration.parse(JSON.parse(body));
  } catch {
    return body;
  }
  const normalised = {
    ...client,
    application_type: applicationType(client.redirect_uris, client.application_type),
    grant_types: client.grant_types?.filter((type) => GRANT_TYPES.includes(type)),
    response_types: ['code'],
    scope: ourScopes(client.scope).join(' '),
  };
  return JSON.stringify(normalised, (_name, value: unknown) => (value === null || value === '' ? undefined : value));
}

/** Real MCP clients bend the rules of OAuth. This corrects their requests before the provider validates them. */
export function normaliseClientRequests(context: Context, provider: Provider): void {
  /** A request for neither witness scope gets the defaults, so that no key is granted that can do nothing. */
  async function normaliseAuthorization(query: string): Promise<string> {
    const params = new URLSearchParams(query);
    normaliseResource(context, params);
    const asked = params.getAll('scope').join(' ');
    const scopes = ourScopes(asked);
    if (witnessScopes(asked).length === 0) {
      const registered = witnessScopes((await provider.Client.find(params.get('client_id') ?? ''))?.scope);
      scopes.push(...(registered.length ? registered : [READ, WRITE]));
    }
    params.set('scope', scopes.join(' '));
    return params.toString();
  }

  /** A refresh may repeat the scopes that the client first asked for. */
  function normaliseTokenRequest(body: string): string {
    const form = new URLSearchParams(body);
    normaliseResource(context, form);
    if (witnessScopes(form.get('scope')).length) form.set('scope', ourScopes(form.get('scope')).join(' '));
    else form.delete('scope');
    return form.toString();
  }

  const normaliserByPath = new Map<string, (body: string) => string | Promise<string>>([
    ['/reg', normaliseRegistration],
    ['/request', normaliseAuthorization],
    ['/token', normaliseTokenRequest],
  ]);
  provider.use(async (ctx, next) => {
    const normalise = ctx.method === 'POST' && normaliserByPath.get(ctx.path);
    if (normalise) await rewriteBody(ctx.req, normalise);
    else if (ctx.path === '/auth') ctx.querystring = await normaliseAuthorization(ctx.querystring);
    await next();
  });
}
