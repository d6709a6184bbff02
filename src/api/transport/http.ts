import { sdk } from '#sdk';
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
  const path = routes[name].path.replace(/\{(\w+)\}/g, (_, param: string) => encodeURIComponent(params?.[param] ?? ''));
  const search = new URLSearchParams();
  for (const [key, value] of Object.entries<string | undefined>(query ?? {})) {
    if (value) search.set(key, value);
  }
  return [baseUrl + path, search.toString()].filter(Boolean).join('?');
}

/** The request as it may leave the browser. */
function checked<Name extends RouteName>(name: Name, options: Call<Name>): Call<Name> {
  // Encoding leaves dots alone, and a segment such as ".." would lead to another route.
  if (Object.values(options.params ?? {}).some((value) => /^\.*$/.test(value))) {
    throw new ApiError('refused', 404, 'There is nothing at this address.');
  }
  const { body }: Route = routes[name];
  // The schema drops members that are not in the route table.
  return { ...options, body: options.body && (body?.parse(options.body) as Body<Name>) };
}

function sendOverHttp<Name extends RouteName>(name: Name, options: Call<Name>): Promise<unknown> {
  const { method, seconds, service }: Route = routes[name];
  const url = urlOf(name, options);
  const body = options.body && JSON.stringify(options.body);
  const headers = { ...(body && { 'Content-Type': 'application/json' }), ...options.headers };
  const request = (method === 'GET' && takeEarlyRequest(url)) || startRequest(url, { method, headers, body }, seconds);
  // Only accounts sets the clock. chain-api may be another machine, and a page cannot always read its Date header.
  if (!service) request.then(setClockBy, () => undefined);
  return readAnswer(request, routeLabel(name), seconds);
}

/** Sends a request once, through the SDK where this build has it and it has the route. */
function transmit<Name extends RouteName>(name: Name, options: Call<Name>): Promise<unknown> {
  return sdk?.(name)?.send(options) ?? sendOverHttp(name, options);
}

/** What an error's details call the route. The SDK's paths are not known here, so its method is named instead. */
const labelOf = (name: RouteName): string => sdk?.(name)?.label ?? routeLabel(name);

/** True only if the account route, asked just now, answers with an account. */
export function isSignedIn(): Promise<boolean> {
  // An early answer that nobody has taken is from when the page loaded.
  void takeEarlyRequest(routes.getAccount.path);
  return transmit('getAccount', {}).then(
    (json) => parseAccount(json).loadError === undefined,
    () => false,
  );
}

/**
 * A 401 from a route that takes the session cookie usually means that the session is over. It can also mean a wrong code,
 * or that the route wants other credentials, and signing in again would then go round in a circle. So the account is asked.
 */
async function errorFor401(name: RouteName, error: ApiError): Promise<ApiError> {
  const details = `${labelOf(name)} answered HTTP 401. ${error.details ?? quoteServer(error.message)}`;
  if (name !== 'getAccount' && (await isSignedIn())) {
    return new ApiError('unsupported', 401, 'Witnium did not accept this, although you are signed in.', { details });
  }
  sessionEvents.dispatchEvent(new Event('expired'));
  return new ApiError('refused', 401, 'You are no longer signed in. Sign in again.', { details });
}

/** Sends a request once, and returns its answer's JSON unchecked. */
export async function send<Name extends RouteName>(name: Name, options: Call<Name> = {}): Promise<unknown> {
  const route: Route = routes[name];
  const request = checked(name, options);
  try {
    return await transmit(name, request);
  } catch (error) {
    if (route.auth === 'session' && error instanceof ApiError && refusedWith(error, 401)) {
      throw await errorFor401(name, error);
    }
    throw errorForRoute(name, error, labelOf(name));
  }
}

export async function call<Name extends RouteName>(name: Name, options: Call<Name> = {}): Promise<Answer<Name>> {
  return parseAnswer(name, await send(name, options), labelOf(name));
}

/** Leaves the page by a real form submission, so that the browser follows the redirect to the agent. */
export function submitForm<Name extends 'approveConsent' | 'denyConsent'>(name: Name, options: Call<Name>): void {
  const form = Object.assign(document.createElement('form'), {
    method: 'post',
    action: urlOf(name, checked(name, options)),
    hidden: true,
  });
  for (const [field, value] of Object.entries<string>(options.body ?? {})) {
    form.append(Object.assign(document.createElement('input'), { type: 'hidden', name: field, value }));
  }
  document.body.append(form);
  form.submit();
}
