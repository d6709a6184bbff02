import type { RouteName } from './routes.ts';
import { account } from './shapes.ts';

type ContractMember = keyof typeof account.shape.contract.shape;
export type AccountMember = Exclude<keyof typeof account.shape, 'contract'> | ContractMember;

export interface Feature {
  title: string;
  routes: readonly RouteName[];
  /** The feature is off if the account answer lacks one of these members. */
  members: readonly AccountMember[];
}

/** What each feature needs of the server. Backup and Restore are absent, since they need nothing. */
// prettier-ignore
export const FEATURES = {
  signup: { title: 'Signup', routes: ['createOrg', 'verifyEmail'], members: [] },
  signIn: { title: 'Signing in and out', routes: ['login', 'logout'], members: [] },
  signInLink: { title: 'Sign-in links', routes: ['requestMagicLink', 'consumeMagicLink'], members: [] },
  passwordReset: { title: 'Password reset', routes: ['forgotPassword', 'resetPassword'], members: [] },
  twoStep: {
    title: 'Two-step sign-in',
    routes: ['getAccount', 'enrollTotp', 'confirmTotp', 'loginMfa', 'regenerateRecoveryCodes', 'disableTotp'],
    members: ['mfaEnabled'],
  },
  keyList: { title: 'The list of signing keys', routes: ['getAccount'], members: ['signingKeys'] },
  keyChanges: {
    title: 'Adding, revoking and rotating keys',
    routes: ['getAccount', 'addSigningKey', 'revokeSigningKey'],
    members: ['address', 'ownerNonce', 'signingKeys'],
  },
  pause: {
    title: 'Pausing the contract',
    routes: ['getAccount', 'pauseContract', 'unpauseContract'],
    members: ['address', 'ownerNonce', 'signingKeys', 'paused'],
  },
  moveKey: { title: 'Moving a key out of localStorage', routes: ['getAccount'], members: ['address', 'ownerPublicKey'] },
  consent: { title: 'The consent page', routes: ['getConsentRequest', 'approveConsent', 'denyConsent'], members: [] },
  agentList: { title: 'The list of agents', routes: ['listSessions'], members: [] },
  disconnect: { title: 'Disconnecting agents', routes: ['listSessions', 'revokeSession'], members: [] },
  witnessing: {
    title: 'Witnessing files',
    routes: ['getAccount', 'proposeWitnessV5', 'signWitnessV5', 'finalizeWitnessV5'],
    members: ['address'],
  },
  witnessList: { title: 'The list of witnesses', routes: ['getAccount', 'listWitnesses'], members: ['address'] },
  publicCheck: { title: 'The public check of a receipt', routes: ['getWitness'], members: [] },
} as const satisfies Record<string, Feature>;

export type FeatureName = keyof typeof FEATURES;

/** Where the member lies in the account answer, such as `contract.ownerNonce`. */
export function memberPath(member: AccountMember): string {
  return member in account.shape ? member : `contract.${member}`;
}
