import { FEATURES, type AccountMember, type Config, type Feature, type FeatureName } from '../../src/api/shapes.ts';
import type { Check } from './checks.ts';
import type { Findings } from './findings.ts';

export interface DoctorFeature extends Feature {
  checks?: readonly Check[];
  /** The setting of config.json that turns it on. */
  setting?: keyof Config;
  /** What to add to the report when it fails. */
  advice?: (findings: Findings) => string[];
}

function consentAdvice(findings: Findings): string[] {
  const example = 'In this project’s source, sandbox/oauth/interaction-routes.ts is a working example of these routes.';
  const showsOwnPage = findings.get('consentRedirect')?.state === 'fails';
  if (!showsOwnPage || findings.get('recoveryUpload')?.state !== 'works') return [example];
  return [
    example,
    'Accounts’ own page has a file field, where an admin can give the version 1 export. Witnium’s guide calls that upload a pre-launch convenience, so it may go.',
  ];
}

/** What doctor needs to know about a feature, beyond what the dashboard does. */
const EXTRAS: Partial<Record<FeatureName, Partial<DoctorFeature>>> = {
  pause: { setting: 'pauseOps' },
  consent: {
    checks: ['consentRedirect', 'recoveryUpload'],
    advice: consentAdvice,
  },
  witnessing: { setting: 'witnesses', checks: ['token'] },
  witnessList: { setting: 'witnesses', checks: ['token', 'chainApiAccess'] },
};

/** Members that screens only display. A screen leaves out any that the server does not give. */
const DISPLAYED_MEMBERS: AccountMember[] = ['userId', 'email', 'orgId', 'orgName', 'version'];

const rowOfChecks = (title: string, ...checks: Check[]): DoctorFeature => ({ title, checks, routes: [], members: [] });

/** The rows of doctor's report, and of the table in docs/api.md. */
export const DOCTOR_FEATURES: DoctorFeature[] = [
  rowOfChecks('Files, headers and settings', 'files', 'config', 'clock'),
  rowOfChecks('Backup and Restore', 'page'),
  rowOfChecks('Keys outlast signing out', 'storage'),
  rowOfChecks('OAuth discovery', 'discovery'),
  rowOfChecks('Approving in a popup', 'opener'),
  ...(Object.keys(FEATURES) as FeatureName[]).map((name) => ({ ...FEATURES[name], ...EXTRAS[name] })),
  { title: 'Showing the account’s details', routes: ['getAccount'], members: DISPLAYED_MEMBERS },
];
