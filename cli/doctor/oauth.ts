import { createHash, randomBytes } from 'node:crypto';
import { z } from 'zod';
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

export const SCOPES = ['offline_access', 'witnesses:read', 'witnesses:write'];

export type OAuthClient = Record<'client_id' | 'redirect_uri' | 'scope', string> & { resource?: string };

export const onOrigin = ({ base }: Visitor, url: string): boolean => URL.parse(url)?.origin === base.origin;

/** Stops where an endpoint is on another origin: the page could not reach it, and doctor does not go there. */
export async function discover(visitor: Visitor): Promise<Discovery> {
  const { base, findings } = visitor;
  const reply = await visitor.send('discovery', '/.well-known/openid-configuration');
  const problems = reply.ok ? memberProblems(discovery, jsonOf(reply)) : [describeReply(reply)];
  if (problems.length) throw findings.fails('discovery', ...problems);
  const found = discovery.parse(jsonOf(reply));
  const elsewhere = (['authorization_endpoint', 'token_endpoint'] as const).filter(
    (name) => !onOrigin(visitor, found[name]),
  );
  findings.judge('discovery', [
    ...(found.issuer.replace(/\/$/, '') === base.origin
      ? []
      : [`issuer is "${excerpt(found.issuer)}", and must be ${base.origin}.`]),
    ...(found.code_challenge_methods_supported?.includes('S256') === false
      ? ['code_challenge_methods_supported lacks S256.']
      : []),
  ]);
  if (elsewhere.length) throw findings.fails('discovery', `${elsewhere.join(' and ')} must be on ${base.origin}.`);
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

export function accessTokenOf(reply: Reply): string | undefined {
  return z.object({ access_token: z.string().regex(/^[!-~]+$/) }).safeParse(jsonOf(reply)).data?.access_token;
}

/** Trades the code that a flow ended with for an access token. */
export async function redeem(
  visitor: Visitor,
  subject: Subject,
  server: Discovery,
  { scope: _scope, ...client }: OAuthClient,
  end: Arrival & { verifier: string },
): Promise<string> {
  const code = end.url.searchParams.get('code');
  if (!code)
    throw visitor.findings.fails(
      subject,
      `It must lead back to the client with a code, and ended ${whereItEnded(end)}.`,
    );
  const body = new URLSearchParams({ ...client, grant_type: 'authorization_code', code, code_verifier: end.verifier });
  const reply = await visitor.send(subject, server.token_endpoint, { method: 'POST', body });
  const token = accessTokenOf(reply);
  if (!token) throw visitor.findings.fails(subject, `The token endpoint gave no access token. ${describeReply(reply)}`);
  return token;
}
