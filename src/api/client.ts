import { parseAccount } from './schema/account.ts';
import { call, send, submitForm } from './transport/http.ts';
import type { Body } from './schema/routes.ts';
import type { AgentSession, OAuthSession } from './schema/shapes.ts';

export { dropEarlyRequests } from './early-requests.ts';
export { forgetTokens } from './oauth/token-store.ts';
export { serverNow, timeLeft } from './transport/clock.ts';
export { loadConfig } from './transport/config.ts';
export { loadOfflinePage } from './transport/offline-page.ts';
export { isSignedIn, sessionEvents } from './transport/http.ts';

const isAgent = (session: OAuthSession): session is AgentSession => Boolean(session.signingKey);

/** `sessions` are the agents', and `apps` are the sessions that have no signing key. */
async function listSessions(): Promise<{ sessions: AgentSession[]; apps: OAuthSession[] }> {
  const { sessions } = await call('listSessions');
  return { sessions: sessions.filter(isAgent), apps: sessions.filter((session) => !isAgent(session)) };
}

/** The routes that need no bearer token, under the official SDK's method names where it has them. */
export const client = {
  createOrg: (body: Body<'createOrg'>) => call('createOrg', { body }),
  verifyEmail: (token: string) => call('verifyEmail', { query: { token } }),
  login: (body: Body<'login'>) => call('login', { body }),
  loginMfa: (body: Body<'loginMfa'>) => call('loginMfa', { body }),
  logout: () => call('logout'),
  requestMagicLink: (body: Body<'requestMagicLink'>) => call('requestMagicLink', { body }),
  consumeMagicLink: (body: Body<'consumeMagicLink'>) => call('consumeMagicLink', { body }),
  forgotPassword: (body: Body<'forgotPassword'>) => call('forgotPassword', { body }),
  resetPassword: (body: Body<'resetPassword'>) => call('resetPassword', { body }),
  getAccount: () => send('getAccount').then(parseAccount),
  addSigningKey: (body: Body<'addSigningKey'>) => call('addSigningKey', { body }),
  revokeSigningKey: (body: Body<'revokeSigningKey'>) => call('revokeSigningKey', { body }),
  pauseContract: (body: Body<'pauseContract'>) => call('pauseContract', { body }),
  unpauseContract: (body: Body<'unpauseContract'>) => call('unpauseContract', { body }),
  getWitness: (addr: string, id: string) => call('getWitness', { params: { addr, id } }),
  mfa: {
    totp: {
      enroll: () => call('enrollTotp'),
      confirm: (body: Body<'confirmTotp'>) => call('confirmTotp', { body }),
      disable: () => call('disableTotp'),
    },
    recoveryCodes: { regenerate: () => call('regenerateRecoveryCodes') },
  },
  oauth: {
    sessions: {
      list: listSessions,
      revoke: (id: string) => call('revokeSession', { params: { id } }),
    },
  },
  consent: {
    get: (uid: string) => call('getConsentRequest', { params: { uid } }),
    approve: (uid: string, body: Body<'approveConsent'>) => submitForm('approveConsent', { params: { uid }, body }),
    deny: (uid: string) => submitForm('denyConsent', { params: { uid } }),
  },
};
