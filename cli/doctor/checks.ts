/** What doctor looks at besides the routes and the members of the account answer. */
export const CHECKS = {
  page: 'the dashboard’s page',
  files: 'the files',
  config: 'config.json',
  clock: 'the Date header',
  discovery: 'GET /.well-known/openid-configuration',
  storage: 'Clear-Site-Data on logout',
  opener: 'Cross-Origin-Opener-Policy on the OAuth pages',
  consentRedirect: 'the redirect from /interaction/{uid}/sign-keys',
  recoveryUpload: 'the recovery-file upload on accounts’ own page',
  token: 'the dashboard’s own OAuth client',
  chainApiAccess: 'the page’s access to chain-api',
} as const;
export type Check = keyof typeof CHECKS;
