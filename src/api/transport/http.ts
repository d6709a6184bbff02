import { parseAccount } from '../schema/account.ts';
import { readAnswer } from './answers.ts';
import { setClockBy } from './clock.ts';
import { startRequest, takeEarlyRequest } from '../early-requests.ts';
import { ApiError, quoteServer, refusedWith } from '../failures/api-error.ts';
import { errorForRoute, parseAnswer } from './route-answers.ts';
import {
  routeLabel,
  routes,
  type Answer,
  type Body,
  type Query,
  type Route,
  type RouteName,
} from '../schema/routes.ts';

export interface Call<Name extends RouteName> {
  params?: Record<string, string>;
  query?: Query<Name>;
  body?: Body<Name>;
  headers?: Record<string, string>;
  /** This origin by default. */
  baseUrl?: string;
}

/** Emits `expired` when the server no longer accepts the session cookie. */
export const sessionEvents = new EventTarget();

function urlOf<Name extends RouteName>(name: Name, { params, query, baseUrl = '' }: Call<Name>): string {
  const path = routes[name].path.replace(/\{(\w+)\}/g, (_, param: string) => {
    const value = params?.[param] ?? '';
    // Encoding leaves dots alone, and a segment such as ".." would lead to another route.
    if (/^\.*$/.test(value)) throw new ApiError('refused', 404, 'There is nothing at this address.');
    return encodeURIComponent(value);
  });
  const search = new URLSearchParams();
  for (const [key, value] of Object.entries<string | undefined>(query ?? {})) {
    if (value) search.set(key, value);
  }
  return [baseUrl + path, search.toString()].filter(Boolean).join('?');
}

function requestFor<Name extends RouteName>(name: Name, options: Call<Name>): Promise<Response> {
  const route: Route = routes[name];
  const url = urlOf(name, options);
  const earlyRequest = route.method === 'GET' && takeEarlyRequest(url);
  if (earlyRequest) return earlyRequest;

  const headers = { ...(options.body && { 'Content-Type': 'application/json' }), ...options.headers };
  // The schema drops unknown members, so only those in the route table can leave the browser.
  const body = options.body && JSON.stringify(route.body?.parse(options.body));
  return startRequest(url, { method: route.method, headers, body }, route.seconds);
}

/** True only if the account route, asked just now, answers with an account. */
export function isSignedIn(): Promise<boolean> {
  return readAnswer(startRequest(routes.getAccount.path), routeLabel('getAccount')).then(
    (json) => parseAccount(json).loadError === undefined,
    () => false,
  );
}

/**
 * A 401 from a route that takes the session cookie usually means that the session is over. It can also mean a wrong code,
 * or that the route wants other credentials, and signing in again would then go round in a circle. So the account is asked.
 */
async function errorFor401(name: RouteName, error: ApiError): Promise<ApiError> {
  const details = `${routeLabel(name)} answered HTTP 401. ${error.details ?? quoteServer(error.message)}`;
  if (name !== 'getAccount' && (await isSignedIn())) {
    return new ApiError('unsupported', 401, 'Witnium did not accept this, although you are signed in.', { details });
  }
  sessionEvents.dispatchEvent(new Event('expired'));
  return new ApiError('refused', 401, 'You are no longer signed in. Sign in again.', { details });
}

/** Sends a request once, and returns its answer's JSON unchecked. */
export async function send<Name extends RouteName>(name: Name, options: Call<Name> = {}): Promise<unknown> {
  const route: Route = routes[name];
  const request = requestFor(name, options);
  // Only accounts sets the clock. chain-api may be another machine, and a page cannot always read its Date header.
  if (!route.service) request.then(setClockBy, () => undefined);
  try {
    return await readAnswer(request, routeLabel(name), route.seconds);
  } catch (error) {
    if (route.auth === 'session' && error instanceof ApiError && refusedWith(error, 401)) {
      throw await errorFor401(name, error);
    }
    throw errorForRoute(name, error);
  }
}

export async function call<Name extends RouteName>(name: Name, options: Call<Name> = {}): Promise<Answer<Name>> {
  return parseAnswer(name, await send(name, options));
}

/** Leaves the page by a real form submission, so that the browser follows the redirect to the agent. */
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
