// OAuth, consent and the list of sessions.
import { DASHBOARD_CLIENT } from '../../../sandbox/oauth/names.ts';
import {
  all,
  changeStatus,
  editJson,
  editReply,
  jsonReply,
  on,
  redirect,
  refuse,
  withSettings,
  type Deviation,
} from './exchange.ts';
import { randomHash } from '../sandbox.ts';

const OTHER_SCOPES = { read: 'witness.read', write: 'witness.write' };
const APP_SESSION = { clientName: 'Reporting app', redirectUri: 'https://reports.example/', scopes: ['openid'] };

const editSessions = (edit: (sessions) => unknown) =>
  editJson('listSessions', ({ sessions }) => ({ sessions: edit(sessions) }));

/** The server knows the witness scopes under other names, and refuses ours. */
const otherScopeNames: Deviation = async ({ url, body, pass }) => {
  const asked = url.searchParams;
  if (url.pathname === '/auth' && asked.get('scope')?.includes('witnesses:')) {
    const error = new URLSearchParams({ error: 'invalid_scope', state: asked.get('state')!, iss: url.origin });
    return redirect(`${asked.get('redirect_uri')}?${error}`);
  }
  const inward = (text: string) => text.replace(/witness\.(read|write)/g, 'witnesses:$1');
  const reply = await pass({ url: new URL(inward(url.href)), body: inward(body) });
  if (!String(reply.headers['content-type']).includes('json')) return reply;
  return { ...reply, body: String(reply.body).replace(/witnesses:(read|write)/g, 'witness.$1') };
};

export const AGENT_DEVIATIONS = {
  otherScopeNames,
  /** The same server, with a config.json that names its scopes. */
  otherScopeNamesConfigured: all(withSettings({ scopes: OTHER_SCOPES }), otherScopeNames),
  otherIssuer: editReply((reply, { url }) => {
    if (url.pathname !== '/.well-known/openid-configuration') return reply;
    return { ...reply, body: JSON.stringify({ ...JSON.parse(String(reply.body)), issuer: `${url.origin}/oidc` }) };
  }),
  /** The dashboard's own client is sent through the key ceremony, like an agent. */
  ownClientNeedsKey: ({ url, sandbox, pass }) =>
    url.pathname === '/auth' && url.searchParams.get('client_id') === DASHBOARD_CLIENT
      ? redirect(`${sandbox.base}consent/own-client`)
      : pass(),
  /** The dashboard's token still lists witnesses after signing out. */
  tokenOutlastsLogout: on(
    'listWitnesses',
    editReply((reply, { headers }) =>
      reply.status === 401 && headers.authorization ? jsonReply({ witnesses: [], nextCursor: null }) : reply,
    ),
  ),

  consentIsOnlyAPage: on('getConsentRequest', () => ({
    status: 200,
    headers: { 'content-type': 'text/html' },
    body: '<!doctype html><form method="post"><button>Sign</button></form>',
  })),
  consentWithoutRedirect: editJson('getConsentRequest', (request) => ({ ...request, redirectUri: '' })),
  consentKeyChanges: editJson('getConsentRequest', (request) => ({ ...request, newKey: randomHash() })),
  /** The request names fewer scopes than the agent is then granted. */
  consentUnderstatesScopes: editJson('getConsentRequest', (request) => ({ ...request, scopes: ['witnesses:read'] })),
  endedConsentIs400: changeStatus('getConsentRequest', 410, 400),
  denyMissing: on('denyConsent', refuse(404, 'Not Found')),
  /** With the published profile: accounts' own page has no field for a recovery file. */
  noRecoveryFileUpload: on(
    'getConsentRequest',
    editReply((reply) => ({ ...reply, body: String(reply.body).replace(/<input[^>]*type="file"[^>]*>/, '') })),
  ),

  sessionsAsBareList: editJson('listSessions', ({ sessions }) => sessions),
  /** The route wants a bearer token, and answers 401 to the cookie. */
  sessionsNeedBearer: on(['listSessions', 'revokeSession'], refuse(401, 'Unauthorized')),
  /** No session has `signingKey`, so every agent looks like an app that only reads. */
  sessionKeyRenamed: editSessions((sessions) =>
    sessions.map(({ signingKey, ...session }) => ({ ...session, delegatedKey: signingKey })),
  ),
  /** Three apps are listed too, whose `signingKey` is absent, null and empty. They cannot be disconnected. */
  sessionsIncludeApps: editSessions((sessions) => [
    ...sessions,
    { ...APP_SESSION, id: 'app-1' },
    { ...APP_SESSION, id: 'app-2', signingKey: null },
    { ...APP_SESSION, id: 'app-3', signingKey: '' },
  ]),
  /** Sessions come one to a page. */
  sessionsPaged: editJson('listSessions', ({ sessions }) => ({
    sessions: sessions.slice(0, 1),
    nextCursor: sessions[1]?.id ?? null,
  })),
  disconnectMissing: on('revokeSession', refuse(404, 'Not Found')),
  disconnectIgnored: on('revokeSession', () => jsonReply({})),
  /** Disconnecting ends the grant, and does not fire its stored revoke. */
  disconnectKeepsKey: on('revokeSession', ({ sandbox, url, pass }) => {
    sandbox.db.run('UPDATE connections SET revokeNonce = 0 WHERE id = ?', url.pathname.split('/').at(-1)!);
    return pass();
  }),
} satisfies Record<string, Deviation>;
