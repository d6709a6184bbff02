import * as z from 'zod/mini';

export type Failure = 'offline' | 'timeout' | 'refused' | 'rate-limited' | 'server' | 'html' | 'malformed';

export class ApiError extends Error {
  readonly failure: Failure;
  /** 0 where no answer came. */
  readonly status: number;

  constructor(failure: Failure, status: number, message: string) {
    super(message);
    this.failure = failure;
    this.status = status;
  }
}

/** Whether accounts itself refused with one of these statuses. A proxy's page with the same number does not count. */
export function refusedWith(error: unknown, ...statuses: number[]): boolean {
  return error instanceof ApiError && error.failure === 'refused' && statuses.includes(error.status);
}

/** Whether a write may have been carried out although it seemed to fail. */
export function outcomeUnknown(error: unknown): boolean {
  return error instanceof ApiError && error.failure !== 'refused' && error.failure !== 'rate-limited';
}

const maybeText = z.catch(z.optional(z.string()), undefined);
const errorBody = z.object({
  message: z.catch(z.optional(z.union([z.string(), z.array(z.string())])), undefined),
  detail: maybeText,
  title: maybeText,
  error: maybeText,
});

function waitOf(retryAfter: string | null): string {
  const seconds = /^\d+$/.test(retryAfter ?? '')
    ? Number(retryAfter)
    : (Date.parse(retryAfter ?? '') - Date.now()) / 1000;
  if (!(seconds > 0)) return 'a moment';
  const [count, unit] = seconds > 90 ? [Math.ceil(seconds / 60), 'minute'] : [Math.ceil(seconds), 'second'];
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}

export function isHtml(response: Response, text: string): boolean {
  return /^\s*</.test(text) || (text !== '' && /html/.test(response.headers.get('Content-Type') ?? ''));
}

/** The error for an answer that is not a success, or is a web page where data was expected. */
export function errorOf(response: Response, text: string, json: unknown): ApiError {
  const { status } = response;
  if (status === 429) {
    const wait = waitOf(response.headers.get('Retry-After'));
    return new ApiError('rate-limited', status, `Too many attempts. Wait ${wait}, then try again.`);
  }
  if (isHtml(response, text)) {
    const message = `A web page came back instead of Witnium’s answer (HTTP ${status}). A proxy or a network sign-in may be in the way. Check your connection and try again.`;
    return new ApiError('html', status, message);
  }
  if (status >= 500) {
    return new ApiError('server', status, `Witnium had a problem on its side (HTTP ${status}). Try again in a moment.`);
  }
  const body = errorBody.safeParse(json).data;
  const reason = [body?.message ?? body?.detail ?? body?.title ?? body?.error ?? []].flat().join('; ');
  return new ApiError('refused', status, reason.slice(0, 500) || `Witnium refused the request (HTTP ${status}).`);
}

/** A rejection handler that gives these refusals our own words, and passes every other failure on. */
export function reword(statuses: number[], message: string): (error: unknown) => never {
  return (error) => {
    throw refusedWith(error, ...statuses) ? new Error(message) : error;
  };
}
