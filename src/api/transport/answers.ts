// Turns a response into JSON or an ApiError.
// Only a JSON error body counts as Witnium's refusal. Anything else may come from a gateway
// that never passed the request on, or that lost the answer, so it proves nothing about what happened.
import * as z from 'zod/mini';
import { count } from '../../lib/count.ts';
import { serverNow } from './clock.ts';
import { ApiError, quoteServer } from '../failures/api-error.ts';

const MAX_REASON_LENGTH = 500;

function optionalIfInvalid<Value>(schema: z.ZodMiniType<Value>): z.ZodMiniType<Value | undefined> {
  return z.catch(z.optional(schema), undefined);
}

const fieldError = z.object({
  path: optionalIfInvalid(z.union([z.string(), z.array(z.union([z.string(), z.number()]))])),
  message: z.string(),
});
/** Witnium's published `message`, and the members that RFC 9457 and OAuth use for the same purpose. */
const errorBody = z.object({
  message: optionalIfInvalid(z.union([z.string(), z.array(z.string())])),
  errors: optionalIfInvalid(z.array(fieldError)),
  detail: optionalIfInvalid(z.string()),
  title: optionalIfInvalid(z.string()),
  error_description: optionalIfInvalid(z.string()),
  error: optionalIfInvalid(z.string()),
});

type ResponseHead = Pick<Response, 'ok' | 'status' | 'headers'>;

export function networkError(error: unknown, timeoutSeconds = 30): ApiError {
  const timedOut = error instanceof Error && (error.name === 'TimeoutError' || error.name === 'AbortError');
  if (timedOut) {
    return new ApiError(
      'timeout',
      0,
      `Witnium did not answer within ${timeoutSeconds} seconds. Try again in a moment.`,
    );
  }
  const message = 'Witnium could not be reached. You may be offline: check your connection and try again.';
  return new ApiError('offline', 0, message);
}

export function missingRouteError(route: string, status: number): ApiError {
  const details = `The server has no route ${route} (HTTP ${status}).`;
  return new ApiError('unsupported', status, 'This Witnium server does not offer this.', { details });
}

export function unreadable(route: string, members: string[]): ApiError {
  const message = 'Witnium sent an answer that the dashboard cannot read. If this goes on, contact support.';
  const details = `${route}: missing or of another type: ${members.join(', ')}.`;
  return new ApiError('malformed', 200, message, { details });
}

/**
 * Milliseconds. A server on another origin shows the page only the headers that it exposes by CORS. Without `Date`, a
 * wait that is given as a date is measured by accounts' clock. Without `Retry-After`, the wait is unknown.
 */
function retryAfterOf(headers: Headers): number | undefined {
  const value = headers.get('Retry-After') ?? '';
  const now = Date.parse(headers.get('Date') ?? '') || serverNow();
  const milliseconds = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - now;
  return milliseconds > 0 ? milliseconds : undefined;
}

function durationInWords(milliseconds: number | undefined): string {
  if (!milliseconds) return 'a moment';
  const seconds = milliseconds / 1000;
  if (seconds <= 90) return count(Math.ceil(seconds), 'second');
  if (seconds <= 90 * 60) return count(Math.ceil(seconds / 60), 'minute');
  return count(Math.ceil(seconds / 3600), 'hour');
}

/** `reason` is empty if the JSON is not an error body. `member` is the first request member that the server rejected. */
export function readErrorBody(json: unknown): { reason: string; member?: string } {
  const { message, errors = [], detail, title, error_description, error } = errorBody.safeParse(json).data ?? {};
  const summary = [message ?? detail ?? title ?? error_description ?? error ?? []].flat().join('; ');
  const faults = errors.map((fault) => ({ member: [fault.path ?? []].flat().join('.'), text: fault.message }));
  const faultList = faults.map(({ member, text }) => (member ? `${member}: ${text}` : text)).join('; ');
  const reason = [summary, faultList].filter(Boolean).join('. ').slice(0, MAX_REASON_LENGTH);
  return { reason, member: faults[0]?.member || /^(\w+): /.exec(reason)?.[1] };
}

function errorOf({ ok, status, headers }: ResponseHead, json: unknown, route: string): ApiError {
  const retryAfter = retryAfterOf(headers);
  const wait = durationInWords(retryAfter);
  const { reason, member } = readErrorBody(json);
  const details = `${route} answered HTTP ${status}.${reason && ` ${quoteServer(reason)}`}`;

  if (status === 429) {
    return new ApiError('rate-limited', status, `Too many attempts. Wait ${wait}, then try again.`, {
      details,
      retryAfter,
    });
  }
  // A bearer challenge is a refusal in itself (RFC 6750), and often comes with no body.
  const isBearerChallenge = status === 401 && /^Bearer\b/i.test(headers.get('WWW-Authenticate') ?? '');
  if (isBearerChallenge && !reason) {
    return new ApiError('refused', status, 'Witnium did not accept your sign-in. Sign in again.', { details });
  }
  if (ok || !reason) {
    const message = ok
      ? 'Witnium could not be reached. If your network has a sign-in page, sign in there and try again.'
      : `Witnium could not be reached. Try again in ${wait}.`;
    const cause = ok ? 'It sent a web page in place of data.' : 'The answer gave no reason, so it may be a proxy’s.';
    return new ApiError(ok ? 'html' : 'gateway', status, message, { details: `${details} ${cause}`, retryAfter });
  }
  // Witnium's error bodies resemble those of NestJS, which answers an unknown route with "Cannot GET /path".
  const isUnknownRoute = status === 404 && /^Cannot [A-Z]+ \//.test(reason);
  if (isUnknownRoute || status === 405 || status === 501) return missingRouteError(route, status);
  if (status >= 500) {
    const message = `Witnium had a problem on its side. Try again in ${wait}.`;
    return new ApiError('server', status, message, { details, retryAfter });
  }
  // We have no words of our own for an unforeseen refusal, so the server's are shown.
  return new ApiError('refused', status, reason, { member });
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Returns the JSON of a success: `{}` for an empty body, and undefined for other text. Throws an ApiError otherwise. */
export function interpretAnswer(response: ResponseHead, body: string, route: string): unknown {
  const json = body === '' ? {} : parseJson(body);
  const looksLikeHtml = /^\s*</.test(body) || /html/.test(response.headers.get('Content-Type') ?? '');
  const isWebPage = json === undefined && looksLikeHtml;
  if (!response.ok || isWebPage) throw errorOf(response, json, route);
  return json;
}

/** Waits for a request's answer and interprets it. It never repeats the request. */
export async function readAnswer(request: Promise<Response>, route: string, timeoutSeconds?: number): Promise<unknown> {
  const asNetworkError = (error: unknown): Promise<never> => Promise.reject(networkError(error, timeoutSeconds));
  const response = await request.catch(asNetworkError);
  const body = await response.text().catch(asNetworkError);
  return interpretAnswer(response, body, route);
}
