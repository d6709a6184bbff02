/** The paths at which the double differs from our route table, as ours and then the double's. Both are made up. */
export const MOVED_PATHS = [
  ['/v1/account/mfa/', '/v1/double/two-step/'],
  ['/v1/oauth/sessions/', '/v1/double/grants/'],
] as const;
