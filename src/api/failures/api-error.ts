export type Failure =
  /** No answer came. */
  | 'offline'
  | 'timeout'
  /** Witnium itself said no. */
  | 'refused'
  /** Witnium does not have the route, or does not offer it to the dashboard. */
  | 'unsupported'
  | 'rate-limited'
  /** Witnium reported a fault of its own. */
  | 'server'
  /** An error status that a proxy may have written. */
  | 'gateway'
  /** A web page with a success status, such as a network's sign-in page. */
  | 'html'
  /** A success whose body has another shape than the dashboard expects. */
  | 'malformed';

interface ErrorContext {
  /** For whoever runs the server: which route, and which member. */
  details?: string;
  /** Milliseconds, if the server said how long to wait. */
  retryAfter?: number;
  /** The first member of the request that the server found fault with. */
  member?: string;
}

export class ApiError extends Error implements ErrorContext {
  readonly failure: Failure;
  /** 0 if no answer came. */
  readonly status: number;
  /** Whether the same request may succeed later. */
  readonly retryable: boolean;
  declare details?: string;
  declare retryAfter?: number;
  declare member?: string;

  constructor(failure: Failure, status: number, message: string, context?: ErrorContext) {
    super(message);
    this.failure = failure;
    this.status = status;
    this.retryable = !['refused', 'unsupported', 'malformed'].includes(failure);
    Object.assign(this, context);
  }
}

/** A wrong setting. Unlike a route that the server lacks, it must be shown, since somebody can mend it. */
export class Misconfigured extends ApiError {}

/** Whether Witnium itself refused with one of these statuses. A gateway's answer with the same number does not count. */
export function refusedWith(error: unknown, ...statuses: number[]): boolean {
  return error instanceof ApiError && error.failure === 'refused' && statuses.includes(error.status);
}

/** Whether the server lacks the route, or answers it in a shape that the dashboard cannot read. */
export function isUnsupported(error: unknown): error is ApiError {
  return error instanceof ApiError && (error.failure === 'unsupported' || error.failure === 'malformed');
}

export function isRetryable(error: unknown): boolean {
  return error instanceof ApiError && error.retryable;
}

export function isOutOfCredits(error: unknown): boolean {
  return error instanceof ApiError && error.status === 402;
}

/** Whether Witnium, or a proxy in front of it, said that there is nothing at this address. */
export function looksMissing(error: unknown): boolean {
  return error instanceof ApiError && error.status === 404;
}

/** A gateway's 404, or a web page in place of JSON, is how a missing route looks behind a proxy. That is no outage. */
export function isOutage(error: unknown): boolean {
  return error instanceof ApiError && error.retryable && error.failure !== 'html' && !looksMissing(error);
}

/** Whether a write may have been carried out although it seemed to fail. */
export function outcomeUnknown(error: unknown): boolean {
  return error instanceof ApiError && !['refused', 'unsupported', 'rate-limited'].includes(error.failure);
}

/** The server's own words, as they stand under Details. */
export function quoteServer(reason: string): string {
  return `Witnium said: “${reason}”`;
}
