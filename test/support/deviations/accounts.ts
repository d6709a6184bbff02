// Signing in, two-step sign-in, the account, and what holds for every route.
import {
  all,
  changeStatus,
  editJson,
  editReply,
  jsonReply,
  on,
  refuse,
  withHeaders,
  type Deviation,
} from './exchange.ts';

/** Rewrites every time in every JSON answer. */
function editTimes(edit: (isoTime: string) => unknown): Deviation {
  return editReply((reply) => {
    if (!String(reply.headers['content-type']).includes('json')) return reply;
    const body = String(reply.body).replace(/"(\d{4}-\d\d-\d\dT[\d:.]+Z)"/g, (_, time) => JSON.stringify(edit(time)));
    return { ...reply, body };
  });
}

const capitalHex = (hex: string) => `0x${hex.replace(/^0x/, '').toUpperCase()}`;

export const ACCOUNT_DEVIATIONS = {
  wrongPasswordIs403: changeStatus('login', 401, 403),
  unverifiedEmailIs401: changeStatus('login', 403, 401),
  usedLinkIs409: changeStatus(['verifyEmail', 'consumeMagicLink', 'resetPassword'], 410, 409),
  mailedLinksMissing: on(
    ['requestMagicLink', 'consumeMagicLink', 'forgotPassword', 'resetPassword'],
    refuse(404, 'Not Found'),
  ),
  /** Login asks for the second step with members of other names. */
  secondStepRenamed: editJson('login', ({ mfaToken }) => (mfaToken ? { challenge: mfaToken } : {})),
  endedSignInIs401: changeStatus('loginMfa', 410, 401),
  wrongSignInCodeIs403: changeStatus('loginMfa', 401, 403),
  wrongSetUpCodeIs401: changeStatus('confirmTotp', 400, 401),
  backupCodesRenamed: editJson('regenerateRecoveryCodes', ({ recoveryCodes }) => ({ codes: recoveryCodes })),
  turningOffTwoStepIgnored: on('disableTotp', () => jsonReply({})),
  logoutIgnored: on('logout', () => jsonReply({})),
  logoutClearsStorage: on('logout', withHeaders({ 'clear-site-data': '"storage"' })),
  noSessionIs403: changeStatus(['getAccount', 'listSessions'], 401, 403),
  /** Without a session, the account route succeeds and names nobody. */
  noSessionIsEmptyAccount: on(
    'getAccount',
    editReply((reply) => (reply.status === 401 ? jsonReply({ user: null }) : reply)),
  ),
  rateLimitWithoutRetryAfter: on('requestMagicLink', refuse(429, 'Too Many Requests')),

  accountMissing: on('getAccount', refuse(404, 'Not Found')),
  accountWrapped: editJson('getAccount', (account) => ({ data: account })),
  /** The nonce is a decimal string, and hex has capitals and a leading 0x. */
  otherSpellings: all(
    editJson('getAccount', ({ contract, signingKeys, ...account }) => ({
      ...account,
      contract: {
        ...contract,
        address: capitalHex(contract.address),
        ownerPublicKey: capitalHex(contract.ownerPublicKey),
        ownerNonce: String(contract.ownerNonce),
      },
      signingKeys: signingKeys.map((key) => ({ ...key, publicKey: capitalHex(key.publicKey) })),
    })),
    editJson('listSessions', ({ sessions }) => ({
      sessions: sessions.map((session) => ({ ...session, scopes: session.scopes.join(' ') })),
    })),
  ),

  timesAsSeconds: editTimes((time) => Math.floor(Date.parse(time) / 1000)),
  timesWithoutZone: editTimes((time) => time.replace('Z', '')),
  noDateHeader: editReply(({ headers: { date: _date, ...headers }, ...reply }) => ({ ...reply, headers })),
} satisfies Record<string, Deviation>;
