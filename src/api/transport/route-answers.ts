// Checks an answer against the route table. It uses nothing of the browser's, so doctor judges answers with it too.
import { missingRouteError, unreadable } from './answers.ts';
import { refusedWith } from '../failures/api-error.ts';
import { routeLabel, routes, type Answer, type Route, type RouteName } from '../schema/routes.ts';

/** Whether a request to this route names something that the server could fail to find. */
function looksSomethingUp({ path, query, body }: Route): boolean {
  const members = Object.keys({ ...query?.shape, ...body?.shape });
  return path.includes('{') || members.some((member) => /token|keyToRevoke/i.test(member));
}

/** A 404 to a request that looks nothing up can only mean that the route is missing, however it is worded. */
export function errorForRoute(name: RouteName, error: unknown, label = routeLabel(name)): unknown {
  const isRouteMissing = refusedWith(error, 404) && !looksSomethingUp(routes[name]);
  return isRouteMissing ? missingRouteError(label, 404) : error;
}

/** Throws an ApiError that names each member which cannot be read. */
export function parseAnswer<Name extends RouteName>(name: Name, json: unknown, label = routeLabel(name)): Answer<Name> {
  const { answer }: Route = routes[name];
  const parsed = answer?.safeParse(json);
  if (parsed?.error) {
    const members = parsed.error.issues.map(({ path }) => path.join('.').replace(/\.\d+/g, '[]') || 'the whole body');
    throw unreadable(label, [...new Set(members)]);
  }
  return parsed?.data as Answer<Name>;
}
