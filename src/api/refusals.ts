/** The statuses that we assume for each kind of refusal. Screens choose their advice by them, and doctor checks them. */
export const REFUSALS = {
  wrongPassword: [401],
  unverifiedEmail: [403],
  /** A mailed link that is used, expired or cut short. */
  deadLink: [400, 401, 404, 410],
  wrongSetUpCode: [400],
  wrongSignInCode: [400, 401],
  /** An `mfaToken` that is used or expired. */
  endedSignIn: [410],
} as const;
