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
function mendResource(context: Context, params: URLSearchParams): void {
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

/** Drops what is unknown or empty. What cannot be read goes on unchanged, for the provider to refuse in its words. */
function mendRegistration(body: string): string {
  let client: z.infer<typeof registration>;
  try {
    client = registration.parse(JSON.parse(body));
  } catch {
    return body;
  }
  const mended = {
    ...client,
    application_type: applicationType(client.redirect_uris, client.application_type),
    grant_types: client.grant_types?.filter((type) => GRANT_TYPES.includes(type)),
    response_types: ['code'],
    scope: ourScopes(client.scope).join(' '),
  };
  return JSON.stringify(mended, (_name, value: unknown) => (value === null || value === '' ? undefined : value));
}

/** Reads requests as real MCP clients mean them, before the provider judges them. */
export function mendClientRequests(context: Context, provider: Provider): void {
  /** A request for neither witness scope gets the defaults, so that no key is granted that can do nothing. */
  async function mendAuthorization(query: string): Promise<string> {
    const params = new URLSearchParams(query);
    mendResource(context, params);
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
  function mendTokenRequest(body: string): string {
    const form = new URLSearchParams(body);
    mendResource(context, form);
    if (witnessScopes(form.get('scope')).length) form.set('scope', ourScopes(form.get('scope')).join(' '));
    else form.delete('scope');
    return form.toString();
  }

  const bodies = new Map<string, (body: string) => string | Promise<string>>([
    ['/reg', mendRegistration],
    ['/request', mendAuthorization],
    ['/token', mendTokenRequest],
  ]);
  provider.use(async (ctx, next) => {
    const mend = ctx.method === 'POST' && bodies.get(ctx.path);
    if (mend) await rewriteBody(ctx.req, mend);
    else if (ctx.path === '/auth') ctx.querystring = await mendAuthorization(ctx.querystring);
    await next();
  });
}
