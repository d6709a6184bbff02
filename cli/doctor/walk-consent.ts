import { z } from 'zod';
import { routes } from '../../src/api/routes.ts';
import { jsonOf } from '../request.ts';
import { call, pathOf } from './calls.ts';
import { attempt, type Stopped } from './findings.ts';
import { authorize, onOrigin, redeem, SCOPES, whereItEnded, type Discovery, type OAuthClient } from './oauth.ts';
import { describeReply, isAbsent } from './replies.ts';
import type { Visitor } from './visitor.ts';
import { signOperation } from './walk-keys.ts';
import { THROWAWAY_NAME, type Throwaway } from './walk-sign-in.ts';

/** Only read from a redirect, and never opened. */
const AGENT_CALLBACK = 'http://127.0.0.1/witnium-doctor';

function noRequest({ findings }: Visitor, reason: string): Stopped {
  for (const name of ['approveConsent', 'denyConsent'] as const) {
    if (findings.get(name)?.state !== 'works') findings.unchecked(name, reason);
  }
  return findings.unchecked('consentRedirect', reason);
}

async function registerAgent(visitor: Visitor, server: Discovery): Promise<OAuthClient> {
  const endpoint = server.registration_endpoint ?? '';
  if (!onOrigin(visitor, endpoint))
    throw noRequest(visitor, 'discovery has no registration_endpoint on this origin for a test agent');
  const reply = await visitor.send('consentRedirect', endpoint, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({
      client_name: THROWAWAY_NAME,
      redirect_uris: [AGENT_CALLBACK],
      grant_types: ['authorization_code', 'refresh_token'],
      token_endpoint_auth_method: 'none',
    }),
  });
  const id = z.object({ client_id: z.string() }).safeParse(jsonOf(reply)).data?.client_id;
  if (!id) throw noRequest(visitor, `a test agent could not register (HTTP ${reply.status})`);
  const known = SCOPES.filter((scope) => server.scopes_supported?.includes(scope) ?? true);
  const { mcpUrl } = visitor.config;
  const scope = (known.length > 1 ? known : ['openid', ...known]).join(' ');
  return { client_id: id, redirect_uri: AGENT_CALLBACK, scope, ...(mcpUrl && { resource: mcpUrl }) };
}

/** Takes the test agent as far as the page where keys are signed, whoever shows it. */
async function openRequest(
  visitor: Visitor,
  server: Discovery,
  agent: OAuthClient,
): Promise<{ uid: string; verifier: string }> {
  const { base, findings } = visitor;
  const end = await authorize(visitor, 'consentRedirect', server, agent);
  const uid = /(?:\/consent|^\/interaction)\/([\w-]+)(?:\/sign-keys)?$/.exec(end.url.pathname)?.[1];
  const atSigning = end.url.pathname.endsWith('/sign-keys') || end.url.pathname.includes('/consent/');
  if (!uid || !atSigning) throw noRequest(visitor, `the test agent’s request ended ${whereItEnded(end)}`);
  const page = `${base.pathname}consent/`;
  const arrived = end.url.href.startsWith(base.origin + page);
  findings.judge('consentRedirect', arrived ? [] : [`A browser must be sent on to ${page}{uid}.`]);
  findings.works('opener');
  return { uid, verifier: end.verifier };
}

async function openSignedOut(visitor: Visitor, uid: string): Promise<void> {
  const signedOut = visitor.another();
  signedOut.jar.cookies = visitor.jar.cookies.filter(({ name }) => name !== 'wac_session');
  const { url } = await signedOut.navigate('consentRedirect', pathOf('getConsentRequest', { uid }));
  const { origin, pathname } = visitor.base;
  const next = url.pathname === `${pathname}login` ? url.searchParams.get('next') : url.pathname;
  if (url.origin !== origin || next !== `${pathname}consent/${uid}`) {
    visitor.findings.fails(
      'consentRedirect',
      `When signed out, a browser must be sent to ${pathname}login?next= with that path.`,
    );
  }
}

async function deny(visitor: Visitor, uid: string): Promise<void> {
  const end = await visitor.navigate('denyConsent', pathOf('denyConsent', { uid }), {});
  if (isAbsent(end.reply, routes.denyConsent.path))
    throw visitor.findings.fails('denyConsent', describeReply(end.reply));
  const denied = end.url.searchParams.get('error') === 'access_denied';
  visitor.findings.judge(
    'denyConsent',
    denied ? [] : [`It must send access_denied to the agent, and ended ${whereItEnded(end)}.`],
  );
}

async function approve(visitor: Visitor, org: Throwaway, server: Discovery, agent: OAuthClient): Promise<string> {
  const { findings } = visitor;
  const { uid, verifier } = await openRequest(visitor, server, agent);
  await openSignedOut(visitor, uid);
  const { newKey, ownerNonce, contractAddress } = await call(visitor, 'getConsentRequest', { params: { uid } });
  const again = await call(visitor, 'getConsentRequest', { params: { uid } });
  const problems = [
    ...(contractAddress === org.address ? [] : ['The answer’s contractAddress is not the one that signup gave.']),
    ...(/^[0-9a-f]{64}$/.test(newKey) ? [] : ['The answer’s newKey must be 64 hex characters.']),
    ...(again.newKey === newKey ? [] : ['The answer’s newKey must be the same each time.']),
    ...(ownerNonce >= 0 ? [] : ['The answer’s ownerNonce must be a whole number.']),
  ];
  if (problems.length) throw findings.fails('getConsentRequest', ...problems);
  const end = await visitor.navigate('approveConsent', pathOf('approveConsent', { uid }), {
    addOwnerSignature: signOperation(org, ownerNonce + 1, { op: 1, newKey }),
    revokeOwnerSignature: signOperation(org, ownerNonce + 2, { op: 2, key: newKey }),
    revokeNonce: String(ownerNonce + 2),
  });
  await redeem(visitor, 'approveConsent', server, agent, { ...end, verifier });
  findings.works('approveConsent');
  return newKey;
}

/** Denies one request of a test agent and approves another. Returns the agent's key. */
export async function walkConsent(visitor: Visitor, org: Throwaway, server: Discovery): Promise<string> {
  const agent = await registerAgent(visitor, server);
  await attempt(async () => deny(visitor, (await openRequest(visitor, server, agent)).uid));
  return approve(visitor, org, server, agent);
}
