/**
 * `refused` and `unsupported` are Witnium's own word. `gateway` is an answer that somebody in between may have written,
 * and `html` a web page under a success status. `malformed` is a success of another shape.
 */
export type Failure =
  'offline' | 'timeout' | 'refused' | 'unsupported' | 'rate-limited' | 'server' | 'gateway' | 'html' | 'malformed';

interface Particulars {
  /** For whoever runs the server: the route, and the member. */
  details?: string;
  /** Milliseconds, where the server said how long to wait. */
  retryAfter?: number;
  /** The member of the request that the server found fault with first. */
  member?: string;
}

export class ApiError extends Error implements Particulars {
  readonly failure: Failure;
  /** 0 where no answer came. */
  readonly status: number;
  /** Whether the same request may succeed later. */
  readonly retryable: boolean;
  declare details?: string;
  declare retryAfter?: number;
  declare member?: string;

  constructor(failure: Failure, status: number, message: string, particulars?: Particulars) {
    super(message);
    this.failure = failure;
    this.status = status;
    this.retryable = !['refused', 'unsupported', 'malformed'].includes(failure);
    Object.assign(this, particulars);
  }
}

/** Whether accounts itself refused with one of these statuses. A gateway's answer with the same number does not count. */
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

/** Whether a write may have been carried out although it seemed to fail. */
export function outcomeUnknown(error: unknown): boolean {
  return error instanceof ApiError && !['refused', 'unsupported', 'rate-limited'].includes(error.failure);
}

/** A rejection handler that gives these refusals our own words, and passes every other failure on. */
export function reword(statuses: number[], message: string, field?: string): (error: unknown) => never {
  return (error) => {
    throw refusedWith(error, ...statuses) ? Object.assign(new Error(message), { field }) : error;
  };
}
