// The one rule for whose answer an error is. Only a JSON error body is Witnium's refusal. Anything else may come from a
// gateway that never passed the request on, or that lost the answer, so it proves nothing about what happened.
import * as z from 'zod/mini';
import { ApiError } from './errors.ts';

const maybe = <Value>(schema: z.ZodMiniType<Value>): z.ZodMiniType<Value | undefined> =>
  z.catch(z.optional(schema), undefined);
const fieldFault = z.object({
  path: maybe(z.union([z.string(), z.array(z.union([z.string(), z.number()]))])),
  message: z.string(),
});
const errorBody = z.object({
  message: maybe(z.union([z.string(), z.array(z.string())])),
  errors: maybe(z.array(fieldFault)),
  detail: maybe(z.string()),
  title: maybe(z.string()),
  error_description: maybe(z.string()),
  error: maybe(z.string()),
});

export function networkError(error: unknown, seconds = 30): ApiError {
  return error instanceof Error && (error.name === 'TimeoutError' || error.name === 'AbortError')
    ? new ApiError('timeout', 0, `Witnium did not answer within ${seconds} seconds. Try again in a moment.`)
    : new ApiError(
        'offline',
        0,
        'Witnium could not be reached. You may be offline: check your connection and try again.',
      );
}

function retryAfterOf({ headers }: Response): number | undefined {
  const value = headers.get('Retry-After') ?? '';
  const now = Date.parse(headers.get('Date') ?? '') || Date.now();
  const milliseconds = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - now;
  return milliseconds > 0 ? milliseconds : undefined;
}

function inWords(milliseconds: number | undefined): string {
  if (!milliseconds) return 'a moment';
  const seconds = milliseconds / 1000;
  const [size, unit] = seconds > 5400 ? [3600, 'hour'] : seconds > 90 ? [60, 'minute'] : [1, 'second'];
  const count = Math.ceil(seconds / size);
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}

function reasonsIn(json: unknown): { reason: string; member?: string } {
  const { message, errors = [], detail, title, error_description, error } = errorBody.safeParse(json).data ?? {};
  const faults = errors.map(({ path, message: fault }) => ({ member: [path ?? []].flat().join('.'), fault }));
  const head = [message ?? detail ?? title ?? error_description ?? error ?? []].flat().join('; ');
  const list = faults.map(({ member, fault }) => (member ? `${member}: ${fault}` : fault)).join('; ');
  const reason = [head, list].filter(Boolean).join('. ').slice(0, 500);
  return { reason, member: faults[0]?.member || /^(\w+): /.exec(reason)?.[1] };
}

function errorOf(response: Response, json: unknown, route: string): ApiError {
  const { status, headers } = response;
  const retryAfter = retryAfterOf(response);
  const wait = inWords(retryAfter);
  const details = `${route} answered HTTP ${status}.`;
  const { reason, member } = reasonsIn(json);
  if (status === 429) {
    return new ApiError('rate-limited', status, `Too many attempts. Wait ${wait}, then try again.`, { retryAfter });
  }
  // A bearer challenge is a refusal in itself (RFC 6750), and often comes with no body.
  if (!reason && status === 401 && /^Bearer\b/i.test(headers.get('WWW-Authenticate') ?? '')) {
    return new ApiError('refused', status, 'Witnium did not accept this sign-in.', { details });
  }
  if (!reason || response.ok) {
    const message = `Witnium could not be reached. A proxy or a network sign-in answered in its place. Try again in ${wait}.`;
    return new ApiError(response.ok ? 'html' : 'gateway', status, message, { details, retryAfter });
  }
  // NestJS, which Witnium's error bodies resemble, answers an unknown route with "Cannot GET /path".
  if (status === 405 || status === 501 || (status === 404 && /^Cannot [A-Z]+ \//.test(reason)))
    return lacking(route, status);
  if (status >= 500) {
    const message = `Witnium had a problem on its side. Try again in ${wait}.`;
    return new ApiError('server', status, message, { details, retryAfter });
  }
  return new ApiError('refused', status, reason, { member });
}

export function lacking(route: string, status: number): ApiError {
  const details = `The server has no route ${route} (HTTP ${status}).`;
  return new ApiError('unsupported', status, 'This Witnium server does not offer this.', { details });
}

export function unreadable(route: string, members: string[]): ApiError {
  const details = `${route}: missing or of another type: ${members.join(', ')}.`;
  return new ApiError('malformed', 200, 'This Witnium server answers in a way that the dashboard cannot read.', {
    details,
  });
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The JSON of a successful answer: `{}` for an empty one, and undefined for other text. It never repeats a request. */
export async function readAnswer(request: Promise<Response>, route: string, seconds?: number): Promise<unknown> {
  const [response, text] = await request
    .then(async (answer) => [answer, await answer.text()] as const)
    .catch((error: unknown) => {
      throw networkError(error, seconds);
    });
  const json = text === '' ? {} : parseJson(text);
  const isPage = json === undefined && (/^\s*</.test(text) || /html/.test(response.headers.get('Content-Type') ?? ''));
  if (!response.ok || isPage) throw errorOf(response, json, route);
  return json;
}
