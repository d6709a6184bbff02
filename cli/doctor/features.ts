import type { Config } from '../../src/api/settings.ts';
import { FEATURES, type AccountMember, type Feature, type FeatureName } from '../../src/api/features.ts';

/** What doctor looks at besides the routes and the members of the account answer. */
export const CHECKS = {
  page: 'the dashboard’s page',
  files: 'the files',
  config: 'config.json',
  discovery: 'GET /.well-known/openid-configuration',
  storage: 'Clear-Site-Data on logout',
  opener: 'Cross-Origin-Opener-Policy on the OAuth pages',
  consentRedirect: 'the redirect from /interaction/{uid}/sign-keys',
  token: 'the dashboard’s own OAuth client',
  chainApiAccess: 'the page’s access to chain-api',
} as const;
export type Check = keyof typeof CHECKS;

export interface DoctorFeature extends Feature {
  checks?: readonly Check[];
  /** The member of config.json without which it is off. */
  setting?: keyof Config;
  /** What people can do while it does not work. */
  meanwhile?: string;
}

const EXTRAS: Partial<Record<FeatureName, Partial<DoctorFeature>>> = {
  pause: { setting: 'pauseOps' },
  consent: {
    checks: ['consentRedirect'],
    meanwhile: 'Until then, an admin can approve an agent on accounts’ own page, with the version 1 export.',
  },
  witnessing: { setting: 'witnesses', checks: ['token'] },
  witnessList: { setting: 'witnesses', checks: ['token', 'chainApiAccess'] },
};

/** Members that no feature hangs on. A screen leaves out the ones that it does not get. */
const SHOWN: AccountMember[] = ['userId', 'email', 'orgId', 'orgName', 'version'];

const checked = (title: string, ...checks: Check[]): DoctorFeature => ({ title, checks, routes: [], members: [] });

/** The rows of doctor's report, and of the table in docs/api.md. */
export const DOCTOR_FEATURES: DoctorFeature[] = [
  checked('Files, headers and settings', 'files', 'config'),
  checked('Backup and Restore', 'page'),
  checked('Keys outlast signing out', 'storage'),
  checked('OAuth discovery', 'discovery'),
  checked('Approving in a popup', 'opener'),
  ...(Object.keys(FEATURES) as FeatureName[]).map((name) => ({ ...FEATURES[name], ...EXTRAS[name] })),
  { title: 'Showing the account’s details', routes: ['getAccount'], members: SHOWN },
];
