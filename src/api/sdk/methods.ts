import type { RouteName } from '../schema/routes.ts';

/** The routes that the SDK build sends through Witnium's SDK, each with its published method. All others stay on HTTP. */
export const SDK_METHODS = {
  createOrg: 'createOrg',
  verifyEmail: 'verifyEmail',
  login: 'login',
  logout: 'logout',
  getAccount: 'getAccount',
  addSigningKey: 'addSigningKey',
  revokeSigningKey: 'revokeSigningKey',
  pauseContract: 'pauseContract',
  unpauseContract: 'unpauseContract',
  enrollTotp: 'mfa.totp.enroll',
  confirmTotp: 'mfa.totp.confirm',
  disableTotp: 'mfa.totp.disable',
  regenerateRecoveryCodes: 'mfa.recoveryCodes.regenerate',
  listSessions: 'oauth.sessions.list',
  revokeSession: 'oauth.sessions.revoke',
} satisfies Partial<Record<RouteName, string>>;

export type SdkRoute = keyof typeof SDK_METHODS;

export const isSdkRoute = (name: RouteName): name is SdkRoute => name in SDK_METHODS;
