import { ApiError, quoteServer } from './api-error.ts';

/** The statuses that we assume for each kind of refusal. Doctor checks those of signing in. */
export const REFUSALS = {
  signedOut: [401],
  /** A route that should be open to anyone asks for a sign-in. */
  notPublic: [401, 403],
  notFound: [404],
  /** What the request names never existed, or has ended. */
  gone: [404, 410],
  /** About the one session, key or intent that the request names, and not about the account or other requests. */
  badItem: [400, 404, 410],
  /** Another owner change has taken the nonce. */
  staleNonce: [409],
  /** The server found fault with an owner change. A stale nonce is one of the possible causes. */
  badChange: [400, 409, 422],
  alreadyRegistered: [409],
  wrongPassword: [401],
  unverifiedEmail: [403],
  /** A mailed link that is used, expired or cut short. */
  deadLink: [400, 401, 404, 410],
  /** A 400 is left out, since it may be about the new password. */
  deadResetLink: [401, 404, 410],
  wrongSetUpCode: [400],
  wrongSignInCode: [400, 401],
  /** An `mfaToken` that is used or expired. */
  endedSignIn: [410],
} satisfies Record<string, number[]>;

type Refusal = keyof typeof REFUSALS;

/** Whether Witnium itself said no, for the reason given or for any. A gateway's answer never counts. */
export function isRefusal(error: unknown, reason?: Refusal): boolean {
  if (!(error instanceof ApiError && error.failure === 'refused')) return false;
  return reason === undefined || REFUSALS[reason].includes(error.status);
}

/**
 * A rejection handler that says one kind of refusal in our words, and passes every other failure on. The server's own words
 * go under Details. `field` names the form field at fault.
 */
export function explainRefusal(reason: Refusal, words: string, field?: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof ApiError && isRefusal(error, reason))) throw error;
    throw Object.assign(new Error(words), { field, details: error.details ?? quoteServer(error.message) });
  };
}
