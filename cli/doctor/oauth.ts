import { createHash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { scopesToRequest } from '../../src/api/shapes.ts';
import { jsonOf, type Reply } from '../request.ts';
import { excerpt } from '../terminal.ts';
import type { Subject } from './findings.ts';
import { describeReply, memberProblems } from './replies.ts';
import type { Arrival, Visitor } from './visitor.ts';

const discovery = z.object({
  issuer: z.string(),
  authorization_endpoint: z.string(),
  token_endpoint: z.string(),
  registration_endpoint: z.string().optional(),
  scopes_supported: z.array(z.string()).optional(),
  code_challenge_methods_supported: z.array(z.string()).optional(),
});
export type Discovery = z.infer<typeof discovery>;

export type OAuthClient = Record<'client_id' | 'redirect_uri' | 'scope', string> & { resource?: string };

export const isOnOwnOrigin = ({ base }: Visitor, url: string): boolean => URL.parse(url)?.origin === base.origin;

/** Reads OAuth discovery, and stops if an endpoint is on another origin. The page could not reach it, so doctor does not go there either. */
export async function discover(visitor: Visitor): Promise<Discovery> {
  const { base, findings } = visitor;
  const reply = await visitor.send('discovery', '/.well-known/openid-configuration');
  const problems = reply.ok ? memberProblems(discovery, jsonOf(reply)) : [describeReply(reply)];
  if (problems.length) throw findings.recordFailure('discovery', ...problems);
  const found = discovery.parse(jsonOf(reply));
  findings.recordWorking('discovery');
  if (found.issuer.replace(/\/$/, '') !== base.origin) {
    findings.recordFailure('discovery', `issuer is "${excerpt(found.issuer)}", and must be ${base.origin}.`);
  }
  if (found.code_challenge_methods_supported?.includes('S256') === false) {
    findings.recordFailure('discovery', 'code_challenge_methods_supported lacks S256.');
  }
  const endpoints = ['authorization_endpoint', 'token_endpoint'] as const;
  const elsewhere = endpoints.filter((name) => !isOnOwnOrigin(visitor, found[name]));
  if (elsewhere.length)
    throw findings.recordFailure('discovery', `${elsewhere.join(' and ')} must be on ${base.origin}.`);
  return found;
}

/** Starts a code flow with PKCE, and follows it as far as redirects go. */
export async function authorize(
  visitor: Visitor,
  subject: Subject,
  server: Discovery,
  client: OAuthClient,
): Promise<Arrival & { verifier: string }> {
  const verifier = randomBytes(32).toString('base64url');
  const url = new URL(server.authorization_endpoint);
  url.search = new URLSearchParams({
    ...client,
    response_type: 'code',
    prompt: 'consent',
    state: randomBytes(16).toString('hex'),
    code_challenge: createHash('sha256').update(verifier).digest('base64url'),
    code_challenge_method: 'S256',
  }).toString();
  return { ...(await visitor.navigate(subject, url)), verifier };
}

/** Such as `at /callback with the error "invalid_scope"`. */
export function whereItEnded({ url, reply }: Arrival): string {
  const error = ['error', 'error_description'].flatMap((name) => url.searchParams.get(name) ?? []).join(': ');
  return `at ${excerpt(url.pathname)} ${error ? `with the error "${excerpt(error)}"` : `(HTTP ${reply.status})`}`;
}

function accessTokenOf(reply: Reply): string | undefined {
  return z.object({ access_token: z.string().regex(/^[!-~]+$/) }).safeParse(jsonOf(reply)).data?.access_token;
}

/** Trades the code that a flow ended with for an access token. */
export async function redeemCode(
  visitor: Visitor,
  subject: Subject,
  server: Discovery,
  { scope: _scope, ...client }: OAuthClient,
  end: Arrival & { verifier: string },
): Promise<string> {
  const code = end.url.searchParams.get('code');
  if (!code) {
    const hint = end.url.searchParams.get('error') === 'invalid_scope' ? ' See the setting scopes.' : '';
    const problem = `It must lead back to the client with a code, and ended ${whereItEnded(end)}.${hint}`;
    throw visitor.findings.recordFailure(subject, problem);
  }
  const body = new URLSearchParams({ ...client, grant_type: 'authorization_code', code, code_verifier: end.verifier });
  const reply = await visitor.send(subject, server.token_endpoint, { method: 'POST', body });
  const token = accessTokenOf(reply);
  if (!token)
    throw visitor.findings.recordFailure(subject, `The token endpoint gave no access token. ${describeReply(reply)}`);
  return token;
}

/** Gets a token for the dashboard's own client as the page does, and renews it once through the cookie. */
export async function getOwnToken(visitor: Visitor, server: Discovery, clientId: string): Promise<string> {
  const { base, findings, config } = visitor;
  const scope = scopesToRequest(config.scopes).join(' ');
  const client = { client_id: clientId, redirect_uri: `${base.href}callback`, scope };
  const end = await authorize(visitor, 'token', server, client);
  if (end.reply.ok) throw findings.recordUnchecked('token', `accounts showed a page of its own ${whereItEnded(end)}`);
  const token = await redeemCode(visitor, 'token', server, client, end);

  const body = new URLSearchParams({ grant_type: 'refresh_token', client_id: clientId });
  const reply = await visitor.send('token', server.token_endpoint, { method: 'POST', body });
  const renewed = accessTokenOf(reply);
  findings.judge('token', renewed ? [] : [`The wac_refresh cookie did not renew the token. ${describeReply(reply)}`]);
  return renewed ?? token;
}
