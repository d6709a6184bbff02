import { lacking, readAnswer, unreadable } from './answers.ts';
import { setClockBy } from './clock.ts';
import { startRequest, takeEarlyRequest } from './early-requests.ts';
import { ApiError, refusedWith } from './errors.ts';
import { routes, type Answer, type Body, type Query, type Route, type RouteName } from './routes.ts';

export interface Call<Name extends RouteName> {
  params?: Record<string, string>;
  query?: Query<Name>;
  body?: Body<Name>;
  headers?: Record<string, string>;
  /** This origin by default. */
  baseUrl?: string;
}

/** Emits `expired` when a route that needs the session cookie is refused with 401. */
export const sessionEvents = new EventTarget();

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

export function routeLabel(name: RouteName): string {
  return `${routes[name].method} ${routes[name].path}`;
}

/** A request that names nothing to look for can only have missed the route itself, however the 404 is worded. */
function missedTheRoute({ path, query, body }: Route, error: unknown): boolean {
  const named = Object.keys({ ...query?.shape, ...body?.shape }).filter((member) => /token|keyToRevoke/i.test(member));
  return refusedWith(error, 404) && !path.includes('{') && named.length === 0;
}

/** Sends one request, and returns its answer's JSON unchecked. */
export async function send<Name extends RouteName>(name: Name, options: Call<Name> = {}): Promise<unknown> {
  const route: Route = routes[name];
  const url = urlOf(name, options);
  const request =
    (route.method === 'GET' && takeEarlyRequest(url)) ||
    startRequest(
      url,
      {
        method: route.method,
        headers: { ...(options.body && { 'Content-Type': 'application/json' }), ...options.headers },
        // Through the schema, so that only the members in the route table can leave the browser.
        body: options.body && JSON.stringify(route.body?.parse(options.body)),
      },
      route.seconds,
    );
  request.then(setClockBy, () => undefined);
  try {
    return await readAnswer(request, routeLabel(name), route.seconds);
  } catch (error) {
    if (route.auth === 'session' && refusedWith(error, 401)) sessionEvents.dispatchEvent(new Event('expired'));
    throw missedTheRoute(route, error) ? lacking(routeLabel(name), 404) : error;
  }
}

export async function call<Name extends RouteName>(name: Name, options: Call<Name> = {}): Promise<Answer<Name>> {
  const { answer }: Route = routes[name];
  const json = await send(name, options);
  const parsed = answer?.safeParse(json);
  if (parsed?.error) {
    const members = parsed.error.issues.map(({ path }) => path.join('.').replace(/\.\d+/g, '[]') || 'the whole body');
    throw unreadable(routeLabel(name), [...new Set(members)]);
  }
  return parsed?.data as Answer<Name>;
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
