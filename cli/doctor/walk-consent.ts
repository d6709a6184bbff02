import { z } from 'zod';
import { scopesToRequest, type ConsentRequest } from '../../src/api/shapes.ts';
import { reasonToRefuse } from '../../src/contract/consent-refusal.ts';
import { scopeInWords } from '../../src/session/agent-words.ts';
import { jsonOf, textOf, type Reply } from '../request.ts';
import { excerpt } from '../terminal.ts';
import { call, expectRefusal, pathOf } from './calls.ts';
import { runSteps, type SkipRemainingSteps } from './findings.ts';
import { authorize, isOnOwnOrigin, redeemCode, whereItEnded, type Discovery, type OAuthClient } from './oauth.ts';
import { describeOutcome, isRouteMissing, outcomeOf } from './replies.ts';
import type { Visitor } from './visitor.ts';
import { addKeyOperation, revokeKeyOperation, signOperation } from './walk-keys.ts';
import { THROWAWAY_NAME, type Throwaway } from './walk-sign-in.ts';

export interface ApprovedAgent {
  key: string;
  /** The scopes that the consent page would have shown. */
  scopesShown: string[];
}

/** Doctor reads this address from a redirect, and never opens it. */
const AGENT_CALLBACK = 'http://127.0.0.1/witnium-doctor';
/** The path of the dashboard's consent page, or of accounts' own. */
const SIGNING_PAGE = /\/consent\/([\w-]+)$|^\/interaction\/([\w-]+)\/sign-keys$/;

/** Records that consent could not be tried, because no request of the test agent's reached the signing page. */
function consentNotTried({ findings }: Visitor, reason: string): SkipRemainingSteps {
  for (const subject of ['approveConsent', 'denyConsent', 'recoveryUpload'] as const) {
    if (findings.get(subject)?.state !== 'works') findings.recordUnchecked(subject, reason);
  }
  return findings.recordUnchecked('consentRedirect', reason);
}

/** Those of the dashboard's scopes that the server lists. If no witness scope is among them, `openid` stands in. */
function scopeForAgent({ config }: Visitor, server: Discovery): string {
  const listed = scopesToRequest(config.scopes).filter((scope) => server.scopes_supported?.includes(scope) ?? true);
  const hasWitnessScope = listed.some((scope) => scope !== 'offline_access');
  return (hasWitnessScope ? listed : ['openid', ...listed]).join(' ');
}

async function registerAgent(visitor: Visitor, server: Discovery): Promise<OAuthClient> {
  const endpoint = server.registration_endpoint ?? '';
  if (!isOnOwnOrigin(visitor, endpoint)) {
    throw consentNotTried(visitor, 'discovery has no registration_endpoint on this origin for a test agent');
  }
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
  if (!id) throw consentNotTried(visitor, `a test agent could not register (HTTP ${reply.status})`);
  const { mcpUrl } = visitor.config;
  const scope = scopeForAgent(visitor, server);
  return { client_id: id, redirect_uri: AGENT_CALLBACK, scope, ...(mcpUrl && { resource: mcpUrl }) };
}

/** Without the dashboard's consent page, this field is the only way to bring the owner key to accounts' own page. */
function checkRecoveryUpload({ findings }: Visitor, ownPage: Reply): void {
  const hasFileField = /<input\b[^<>]*\btype\s*=\s*["']?file\b/i.test(textOf(ownPage));
  const problem =
    'The page’s HTML has no file field. Unless a script adds one, an admin whose keys are in the dashboard cannot approve an agent at all.';
  findings.judge('recoveryUpload', hasFileField ? [] : [problem]);
}

/** Takes the test agent as far as the page where keys are signed, whether that is the dashboard's or accounts' own. */
async function openRequest(
  visitor: Visitor,
  server: Discovery,
  agent: OAuthClient,
): Promise<{ uid: string; verifier: string }> {
  const { base, findings } = visitor;
  const end = await authorize(visitor, 'consentRedirect', server, agent);
  const [, uidOnDashboard, uidOnAccounts] = SIGNING_PAGE.exec(end.url.pathname) ?? [];
  const uid = uidOnDashboard ?? uidOnAccounts;
  if (!uid) throw consentNotTried(visitor, `the test agent’s request ended ${whereItEnded(end)}`);

  if (end.url.href.startsWith(`${base.href}consent/`)) {
    findings.recordWorking('consentRedirect');
    // With the dashboard's consent page, nothing rests on the upload.
    findings.recordWorking('recoveryUpload');
  } else {
    findings.recordFailure('consentRedirect', `A browser must be sent on to ${base.pathname}consent/{uid}.`);
    checkRecoveryUpload(visitor, end.reply);
  }
  findings.recordWorking('opener');
  return { uid, verifier: end.verifier };
}

async function checkSignedOutRedirect(visitor: Visitor, uid: string): Promise<void> {
  const signedOut = visitor.inAnotherBrowser();
  signedOut.jar.cookies = visitor.jar.cookies.filter(({ name }) => name !== 'wac_session');
  const { url } = await signedOut.navigate('consentRedirect', pathOf('getConsentRequest', { uid }));
  const { origin, pathname: basePath } = visitor.base;
  const leadsTo = url.pathname === `${basePath}login` ? url.searchParams.get('next') : url.pathname;
  if (url.origin !== origin || leadsTo !== `${basePath}consent/${uid}`) {
    const problem = `When signed out, a browser must be sent to ${basePath}login?next= with that path.`;
    visitor.findings.recordFailure('consentRedirect', problem);
  }
}

async function deny(visitor: Visitor, uid: string): Promise<void> {
  const { findings } = visitor;
  const end = await visitor.navigate('denyConsent', pathOf('denyConsent', { uid }), {});
  const outcome = outcomeOf('denyConsent', end.reply);
  if (isRouteMissing(outcome)) throw findings.recordFailure('denyConsent', describeOutcome(outcome));
  if (end.url.searchParams.get('error') !== 'access_denied') {
    throw findings.recordFailure(
      'denyConsent',
      `It must send access_denied to the agent, and ended ${whereItEnded(end)}.`,
    );
  }
  findings.recordWorking('denyConsent');
  const ended = { what: 'A request that has ended', statuses: [404, 410] };
  await expectRefusal(visitor, 'getConsentRequest', { params: { uid } }, ended);
}

async function readRequest(visitor: Visitor, org: Throwaway, uid: string): Promise<ConsentRequest> {
  const fail = (problem: string): SkipRemainingSteps => visitor.findings.recordFailure('getConsentRequest', problem);
  const request = await call(visitor, 'getConsentRequest', { params: { uid } });
  const again = await call(visitor, 'getConsentRequest', { params: { uid } });
  if (again.newKey !== request.newKey) throw fail('The answer’s newKey must be the same each time.');
  const account = {
    address: org.address,
    ownerPublicKey: org.owner.publicKey,
    signingKeys: [{ publicKey: org.signing.publicKey }],
  };
  const refusal = reasonToRefuse({ request, account, keys: { vault: null } });
  if (refusal) throw fail(`The consent page would refuse this request. ${refusal}`);

  const unknownScopes = excerpt(request.scopes.filter((name) => !scopeInWords(name, visitor.config.scopes)).join(', '));
  if (unknownScopes) {
    fail(`The answer’s scopes has ${unknownScopes}, which the dashboard does not know. See the setting scopes.`);
  }
  return request;
}

async function approve(
  visitor: Visitor,
  org: Throwaway,
  server: Discovery,
  agent: OAuthClient,
): Promise<ApprovedAgent> {
  const { uid, verifier } = await openRequest(visitor, server, agent);
  await checkSignedOutRedirect(visitor, uid);
  const { newKey, ownerNonce, scopes } = await readRequest(visitor, org, uid);
  const end = await visitor.navigate('approveConsent', pathOf('approveConsent', { uid }), {
    addOwnerSignature: signOperation(org, ownerNonce + 1, addKeyOperation(newKey)),
    revokeOwnerSignature: signOperation(org, ownerNonce + 2, revokeKeyOperation(newKey)),
    revokeNonce: String(ownerNonce + 2),
  });
  await redeemCode(visitor, 'approveConsent', server, agent, { ...end, verifier });
  visitor.findings.recordWorking('approveConsent');
  return { key: newKey, scopesShown: scopes };
}

/** Denies one request of a test agent, and approves another. */
export async function walkConsent(visitor: Visitor, org: Throwaway, server: Discovery): Promise<ApprovedAgent> {
  const agent = await registerAgent(visitor, server);
  await runSteps(async () => deny(visitor, (await openRequest(visitor, server, agent)).uid));
  return approve(visitor, org, server, agent);
}
