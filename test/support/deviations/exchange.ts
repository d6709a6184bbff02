// The parts that deviations are built from.
import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import type { Sandbox } from '../../../sandbox/server.ts';
import type { RouteName } from '../../../src/api/routes.ts';

type Target = RouteName | 'config';

export interface Sent {
  route: Target | undefined;
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface Reply {
  status: number;
  /** The names are in lower case. */
  headers: OutgoingHttpHeaders;
  body: Buffer | string;
}

export interface Exchange extends Sent {
  sandbox: Sandbox;
  /** Sends the request on towards the sandbox, with these changes. */
  pass: (changes?: Partial<Sent>) => Promise<Reply>;
}

export interface Deviation {
  (exchange: Exchange): Reply | Promise<Reply>;
  /** If this is set, requests to any other route pass unchanged. */
  targets?: Target[];
}

export const jsonReply = (json: unknown, status = 200): Reply => ({
  status,
  headers: { 'content-type': 'application/json', date: new Date().toUTCString() },
  body: JSON.stringify(json),
});

export const refuse = (status: number, message: string) => () => jsonReply({ message }, status);

export const redirect = (location: string): Reply => ({ status: 303, headers: { location }, body: '' });

/** Applies a deviation to these routes only. */
export function on(oneOrMore: Target | Target[], deviation: Deviation): Deviation {
  const targets = [oneOrMore].flat();
  const onTargets = (exchange: Exchange) => (targets.includes(exchange.route!) ? deviation(exchange) : exchange.pass());
  return Object.assign(onTargets, { targets });
}

/** Applies several deviations, of which the first is nearest to the client. */
export function all(...[first, ...others]: Deviation[]): Deviation {
  if (others.length === 0) return first;
  return (exchange) =>
    first({
      ...exchange,
      pass: async (changes) =>
        all(...others)({ ...exchange, ...changes, pass: (more) => exchange.pass({ ...changes, ...more }) }),
    });
}

export function editReply(edit: (reply: Reply, exchange: Exchange) => Reply): Deviation {
  return async (exchange) => edit(await exchange.pass(), exchange);
}

export const withHeaders = (headers: OutgoingHttpHeaders) =>
  editReply((reply) => ({ ...reply, headers: { ...reply.headers, ...headers } }));

/** Rewrites the JSON of these routes' successful answers. */
export function editJson(targets: Target | Target[], edit: (json, exchange: Exchange) => unknown): Deviation {
  const editSuccess = editReply((reply, exchange) => {
    const isJsonSuccess = reply.status === 200 && String(reply.headers['content-type']).includes('json');
    return isJsonSuccess ? { ...reply, body: JSON.stringify(edit(JSON.parse(String(reply.body)), exchange)) } : reply;
  });
  return on(targets, editSuccess);
}

/** Gives one kind of refusal another status, and leaves its words alone. */
export function changeStatus(targets: Target | Target[], from: number, to: number): Deviation {
  return on(
    targets,
    editReply((reply) => (reply.status === from ? { ...reply, status: to } : reply)),
  );
}

export const withSettings = (settings: object) => editJson('config', (config) => ({ ...config, ...settings }));

/** Sends the request on without these members of its query. */
export function ignoreQuery(...names: string[]): Deviation {
  return ({ url, pass }) => {
    const changed = new URL(url);
    for (const name of names) changed.searchParams.delete(name);
    return pass({ url: changed });
  };
}
