// What `#sdk` is in the SDK build, and the only file that imports Witnium's package. It has been run against a double only.
// `npm run typecheck:sdk` compares each line with the real package's types, and names every one that we guessed wrong.
import { WitniumchainApiError, WitniumchainClient } from '@witnium-tech/witniumchain';
import { sdkTransport, type SdkTransport } from './transport.ts';

const client = new WitniumchainClient({ baseUrl: location.origin });

export const sdk: SdkTransport | undefined = sdkTransport(WitniumchainApiError, {
  createOrg: ({ body }) => client.createOrg(body),
  verifyEmail: ({ query }) => client.verifyEmail(query.token),
  login: ({ body }) => client.login(body),
  logout: () => client.logout(),
  getAccount: () => client.getAccount(),
  addSigningKey: ({ body }) => client.addSigningKey(body),
  revokeSigningKey: ({ body }) => client.revokeSigningKey(body),
  pauseContract: ({ body }) => client.pauseContract(body),
  unpauseContract: ({ body }) => client.unpauseContract(body),
  enrollTotp: () => client.mfa.totp.enroll(),
  confirmTotp: ({ body }) => client.mfa.totp.confirm(body),
  disableTotp: () => client.mfa.totp.disable(),
  regenerateRecoveryCodes: () => client.mfa.recoveryCodes.regenerate(),
  listSessions: () => client.oauth.sessions.list(),
  // Assumed: the method's argument is not published, and we pass the session's id.
  revokeSession: ({ params }) => client.oauth.sessions.revoke(params.id),
});
