import type * as z from 'zod/mini';
import { startRequest, takeEarlyRequest } from './early-requests.ts';
import { ApiError, errorOf, isHtml } from './errors.ts';
import { routes, type Answer, type Body, type Query, type Route, type RouteName } from './routes.ts';

export interface Call<Name extends RouteName> {
  params?: Record<string, string>;
  query?: Query<Name>;
  body?: Body<Name>;
  headers?: Record<string, string>;
  /** This origin by default. */
  baseUrl?: string;
}

/** Emits `expired` when a route that needs the session cookie answers 401. */
export const sessionEvents = new EventTarget();

export function networkError(error: unknown): ApiError {
  return error instanceof Error && (error.name === 'TimeoutError' || error.name === 'AbortError')
    ? new ApiError('timeout', 0, 'Witnium did not answer within 30 seconds. Try again in a moment.')
    : new ApiError(
        'offline',
        0,
        'Witnium could not be reached. You may be offline: check your connection and try again.',
      );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Waits for a request and reads its answer. It never repeats one. */
export async function readAnswer<Value>(
  request: Promise<Response>,
  schema?: z.ZodMiniType<Value>,
): Promise<Value | undefined> {
  const [response, text] = await request
    .then(async (answer) => [answer, await answer.text()] as const)
    .catch((error: unknown) => {
      throw networkError(error);
    });
  const json = text === '' ? {} : parseJson(text);
  if (!response.ok || isHtml(response, text)) throw errorOf(response, text, json);
  const parsed = schema?.safeParse(json);
  if (parsed?.error) {
    const where = parsed.error.issues[0]?.path.join('.') || 'its body';
    throw new ApiError('malformed', response.status, `Witnium’s answer was not as expected (at ${where}).`);
  }
  return parsed?.data;
}

function urlOf<Name extends RouteName>(name: Name, { params, query, baseUrl = '' }: Call<Name>): string {
  const path = routes[name].path.replace(/\{(\w+)\}/g, (_, param: string) => {
    const value = params?.[param] ?? '';
    // Encoding leaves dots alone, and a segment of them would climb to another route.
    if (/^\.*$/.test(value)) throw new ApiError('refused', 404, 'There is nothing at this address.');
    return encodeURIComponent(value);
  });
  const given = Object.entries<string | undefined>(query ?? {}).flatMap(([key, value]) =>
    value ? [[key, value]] : [],
  );
  return `${baseUrl}${path}${given.length ? `?${new URLSearchParams(given).toString()}` : ''}`;
}

export async function call<Name extends RouteName>(name: Name, options: Call<Name> = {}): Promise<Answer<Name>> {
  const route: Route = routes[name];
  const url = urlOf(name, options);
  const request =
    (route.method === 'GET' && takeEarlyRequest(url)) ||
    startRequest(url, {
      method: route.method,
      headers: { ...(options.body && { 'Content-Type': 'application/json' }), ...options.headers },
      // Through the schema, so that only the members in the route table can leave the browser.
      body: options.body && JSON.stringify(route.body?.parse(options.body)),
    });
  try {
    return (await readAnswer(request, route.answer)) as Answer<Name>;
  } catch (error) {
    if (route.auth === 'session' && error instanceof ApiError && error.status === 401) {
      sessionEvents.dispatchEvent(new Event('expired'));
    }
    throw error;
  }
}

/** Leaves the page by a real form submission, so that the browser follows the answer to the agent. */
export function submitForm<Name extends 'approveConsent' | 'denyConsent'>(name: Name, options: Call<Name>): void {
  const form = Object.assign(document.createElement('form'), {
    method: 'post',
    action: urlOf(name, options),
    hidden: true,
  });
  for (const [field, value] of Object.entries<string>(options.body ?? {})) {
    form.append(Object.assign(document.createElement('input'), { type: 'hidden', name: field, value }));
  }
  document.body.append(form);
  form.submit();
}
