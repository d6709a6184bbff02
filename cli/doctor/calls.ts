import { randomUUID } from 'node:crypto';
import { routes, type Answer, type Body, type Query, type Route, type RouteName } from '../../src/api/routes.ts';
import { jsonOf, type Reply } from '../request.ts';
import { describeReply, isAbsent, isPage, memberProblems } from './replies.ts';
import type { Visitor } from './visitor.ts';

export interface Call<Name extends RouteName> {
  params?: Record<string, string>;
  query?: Query<Name>;
  body?: Body<Name>;
  token?: string;
}

/** Well-formed, and the name of nothing. */
const MADE_UP: Record<string, string> = {
  addr: `0x${'0'.repeat(40)}`,
  id: '00000000-0000-4000-8000-000000000000',
  uid: 'witnium-doctor',
};

export function pathOf(name: RouteName, params?: Record<string, string>): string {
  return routes[name].path.replace(/\{(\w+)\}/g, (_, key: string) =>
    encodeURIComponent(params?.[key] ?? MADE_UP[key] ?? ''),
  );
}

export function urlOf({ base, config }: Visitor, name: RouteName, params?: Record<string, string>): URL {
  const { service }: Route = routes[name];
  return new URL(((service && config.chainApiUrl?.replace(/\/$/, '')) || base.origin) + pathOf(name, params));
}

function send<Name extends RouteName>(
  visitor: Visitor,
  name: Name,
  { params, query, body, token }: Call<Name>,
): Promise<Reply> {
  const route: Route = routes[name];
  const url = urlOf(visitor, name, params);
  for (const [key, value] of Object.entries<string | undefined>(query ?? {})) url.searchParams.set(key, value ?? '');
  return visitor.send(name, url, {
    method: route.method,
    seconds: route.seconds,
    body: route.body && JSON.stringify(body ?? {}),
    headers: {
      ...(route.body && { 'Content-Type': 'application/json' }),
      ...(token && { Authorization: `Bearer ${token}` }),
      ...(token && route.method === 'POST' && { 'Idempotency-Key': randomUUID() }),
    },
  });
}

/** Refusals that are about doctor's own organisation, and say nothing of the route. */
function excuse(name: RouteName, { status }: Reply): string | undefined {
  if (status === 429) return 'the server asked doctor to slow down';
  if (status === 402) return 'the throwaway organisation has no credits';
  return status === 409 && name === 'createOrg'
    ? 'this address has an account already, so give --signup another'
    : undefined;
}

/** Calls a route as the dashboard would, and stops unless it succeeds. Its JSON comes back unchecked. */
export async function callForJson<Name extends RouteName>(
  visitor: Visitor,
  name: Name,
  options: Call<Name> = {},
): Promise<unknown> {
  const reply = await send(visitor, name, options);
  const reason = excuse(name, reply);
  if (reason) throw visitor.findings.unchecked(name, reason);
  if (!reply.ok || isPage(reply)) throw visitor.findings.fails(name, describeReply(reply, routes[name].path));
  visitor.findings.works(name);
  return reply.body?.length === 0 ? {} : jsonOf(reply);
}

export function readAnswer<Name extends RouteName>({ findings }: Visitor, name: Name, json: unknown): Answer<Name> {
  const { answer }: Route = routes[name];
  const problems = answer ? memberProblems(answer, json) : [];
  if (problems.length) throw findings.fails(name, ...problems);
  return answer?.parse(json) as Answer<Name>;
}

export async function call<Name extends RouteName>(
  visitor: Visitor,
  name: Name,
  options: Call<Name> = {},
): Promise<Answer<Name>> {
  return readAnswer(visitor, name, await callForJson(visitor, name, options));
}

/** Learns whether a route is there, from an empty request that it is bound to refuse. */
export async function probe(visitor: Visitor, name: RouteName, whyNoMore: string): Promise<void> {
  const { path, service }: Route = routes[name];
  if (service && !visitor.config.chainApiUrl) throw visitor.findings.unchecked(name, 'config.json has no chainApiUrl');
  const reply = await send(visitor, name, {});
  const redirected = reply.status >= 300 && reply.status < 400;
  if (reply.status === 429) return void visitor.findings.unchecked(name, excuse(name, reply) ?? '');
  if (isAbsent(reply, path) || isPage(reply) || redirected || reply.status >= 500) {
    visitor.findings.fails(name, describeReply(reply, path));
  } else if (reply.status === 404) visitor.findings.unchecked(name, whyNoMore);
  else visitor.findings.present(name, whyNoMore);
}
