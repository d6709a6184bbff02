// What a failed request means. Callers ask these functions, and never compare an HTTP status.
export { routeIsAbsent, routeIsUnusable } from './failures/absent-routes.ts';
export {
  ApiError,
  isOutage,
  isOutOfCredits,
  isRetryable,
  isUnsupported,
  looksMissing,
  outcomeUnknown,
} from './failures/api-error.ts';
export { retryOn429, type Send } from './failures/rate-limit.ts';
export { explainRefusal, isRefusal, REFUSALS } from './failures/refusals.ts';
