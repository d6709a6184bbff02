import { randomUUID } from 'node:crypto';
import { isOutOfCredits, isRefusal } from '../../src/api/errors.ts';
import {
  parseAnswer,
  routes,
  type Answer,
  type Body,
  type Query,
  type Route,
  type RouteName,
} from '../../src/api/routes.ts';
import { isRedirect } from '../request.ts';
import { describeOutcome, isRouteMissing, isWebPage, memberProblems, outcomeOf, type Outcome } from './replies.ts';
import type { Visitor } from './visitor.ts';

export interface Call<Name extends RouteName> {
  params?: Record<string, string>;
  query?: Query<Name>;
  body?: Body<Name>;
  token?: string;
  /** A new one by default. */
  idempotencyKey?: string;
}

/** Path parameters that are well formed, and name nothing that exists. */
const MADE_UP_PARAMS: Record<string, string> = {
  addr: `0x${'0'.repeat(40)}`,
  id: '00000000-0000-4000-8000-000000000000',
  uid: 'witnium-doctor',
};
export const RATE_LIMITED = 'the server asked doctor to slow down';

export function pathOf(name: RouteName, params?: Record<string, string>): string {
  return routes[name].path.replace(/\{(\w+)\}/g, (_, key: string) =>
    encodeURIComponent(params?.[key] ?? MADE_UP_PARAMS[key] ?? ''),
  );
}

export function urlOf({ base, config }: Visitor, name: RouteName, params?: Record<string, string>): URL {
  const { service }: Route = routes[name];
  const server = service && config.chainApiUrl ? config.chainApiUrl.replace(/\/$/, '') : base.origin;
  return new URL(server + pathOf(name, params));
}

/** Sends a request as the dashboard would. What the outcome means for the route is left to the caller. */
export async function send<Name extends RouteName>(
  visitor: Visitor,
  name: Name,
  { params, query, body, token, idempotencyKey = randomUUID() }: Call<Name> = {},
): Promise<Outcome> {
  const route: Route = routes[name];
  const url = urlOf(visitor, name, params);
  for (const [key, value] of Object.entries<string | undefined>(query ?? {})) url.searchParams.set(key, value ?? '');
  const reply = await visitor.send(name, url, {
    method: route.method,
    seconds: route.seconds,
    body: route.body && JSON.stringify(body ?? {}),
    headers: {
      ...(route.body && { 'Content-Type': 'application/json' }),
      ...(token && { Authorization: `Bearer ${token}` }),
      ...(token && route.method === 'POST' && { 'Idempotency-Key': idempotencyKey }),
    },
  });
  if (reply.status === 429 && !reply.headers.has('Retry-After')) {
    visitor.findings.recordFailure(
      name,
      'It answered HTTP 429 without Retry-After, so nobody can be told how long to wait.',
    );
  }
  return outcomeOf(name, reply);
}

/** Some refusals are about doctor's own organisation, and say nothing about the route. */
function reasonNotToJudge(name: RouteName, { error }: Outcome): string | undefined {
  if (error?.failure === 'rate-limited') return RATE_LIMITED;
  if (isOutOfCredits(error)) return 'the throwaway organisation has no credits';
  if (name === 'createOrg' && isRefusal(error, 'alreadyRegistered')) {
    return 'this address has an account already, so give --signup another';
  }
  return undefined;
}

/** Calls a route, and throws `SkipRemainingSteps` unless it succeeds. Returns its JSON unchecked. */
export async function callForJson<Name extends RouteName>(
  visitor: Visitor,
  name: Name,
  options: Call<Name> = {},
): Promise<unknown> {
  const outcome = await send(visitor, name, options);
  const reason = reasonNotToJudge(name, outcome);
  if (reason) throw visitor.findings.recordUnchecked(name, reason);
  if (outcome.error) throw visitor.findings.recordFailure(name, describeOutcome(outcome));
  visitor.findings.recordWorking(name);
  return outcome.json;
}

export function parseAnswerOrFail<Name extends RouteName>(
  { findings }: Visitor,
  name: Name,
  json: unknown,
): Answer<Name> {
  const { answer }: Route = routes[name];
  const problems = answer ? memberProblems(answer, json) : [];
  if (problems.length) throw findings.recordFailure(name, ...problems);
  return parseAnswer(name, json);
}

/** Calls a route and parses its answer. If either fails, that is recorded and the remaining steps are skipped. */
export async function call<Name extends RouteName>(
  visitor: Visitor,
  name: Name,
  options: Call<Name> = {},
): Promise<Answer<Name>> {
  return parseAnswerOrFail(visitor, name, await callForJson(visitor, name, options));
}

interface ExpectedRefusal {
  /** The subject of a sentence, such as "A wrong password". */
  what: string;
  statuses: readonly number[];
}

/** Sends a request that is wrong on purpose, and checks that the dashboard would know the refusal for what it is. */
export async function expectRefusal<Name extends RouteName>(
  visitor: Visitor,
  name: Name,
  options: Call<Name>,
  { what, statuses }: ExpectedRefusal,
): Promise<void> {
  const outcome = await send(visitor, name, options);
  if (outcome.error?.failure === 'refused' && statuses.includes(outcome.error.status)) return;
  if (outcome.error?.failure === 'rate-limited') return visitor.findings.recordPartlyChecked(name, RATE_LIMITED);
  const wanted = `${what} must be refused with HTTP ${statuses.join(' or ')} and a JSON error body.`;
  visitor.findings.recordFailure(name, `${wanted} ${describeOutcome(outcome)}`);
}

/** Learns whether a route exists, from an empty request that it is bound to refuse. */
export async function probe(visitor: Visitor, name: RouteName, whyNotUsed: string): Promise<void> {
  const { findings, config } = visitor;
  const { service }: Route = routes[name];
  if (service && !config.chainApiUrl) throw findings.recordUnchecked(name, 'config.json has no chainApiUrl');

  const outcome = await send(visitor, name);
  const { reply } = outcome;
  const isBroken = isRouteMissing(outcome) || isRedirect(reply) || isWebPage(reply) || reply.status >= 500;
  if (reply.status === 429) findings.recordUnchecked(name, RATE_LIMITED);
  else if (isBroken) findings.recordFailure(name, describeOutcome(outcome));
  // This 404 may be about the made-up id, or about the route.
  else if (reply.status === 404) findings.recordUnchecked(name, whyNotUsed);
  else findings.recordExists(name, whyNotUsed);
}
