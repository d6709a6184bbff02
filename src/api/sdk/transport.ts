// Sends a route through Witnium's SDK, and turns the outcome into what the same answer would have been over HTTP.
import type * as z from 'zod/mini';
import { asError } from '../../lib/as-error.ts';
import { routes, type Body, type Query, type Route, type RouteName } from '../schema/routes.ts';
import { interpretAnswer, networkError } from '../transport/answers.ts';
import { isSdkRoute, SDK_METHODS, type SdkRoute } from './methods.ts';

/** What a route's schema accepts as its answer. */
type RawAnswer<Name extends SdkRoute> = (typeof routes)[Name] extends { answer: infer Schema extends z.ZodMiniType }
  ? z.input<Schema>
  : unknown;

/** The SDK's client as the dashboard needs it: one call for each route, typed by the route table. */
type SdkClient = {
  [Name in SdkRoute]: (request: {
    params: { id: string };
    query: Query<Name>;
    body: Body<Name>;
  }) => Promise<RawAnswer<Name>>;
};

/** Assumed: the members of `WitniumchainApiError` are not published. */
type SdkErrorClass = abstract new (...parts: never[]) => { status: number; message: string };

/** Returns undefined for a route that the SDK does not have. */
export type SdkTransport = (
  name: RouteName,
) => { label: string; send: (request: object) => Promise<unknown> } | undefined;

/** The SDK takes no signal, so the request may go on after this has given up. Its outcome is then unknown, as over HTTP. */
function inTime<Value>(work: Promise<Value>, seconds: number): Promise<Value> {
  const signal = AbortSignal.timeout(seconds * 1000);
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    work.then(resolve, reject);
  });
}

export function sdkTransport(SdkError: SdkErrorClass, client: SdkClient): SdkTransport {
  async function send(name: SdkRoute, label: string, request: object): Promise<unknown> {
    const { seconds = 30 }: Route = routes[name];
    try {
      // api/client.ts builds each request from the same route's types.
      return (await inTime<unknown>(client[name](request as never), seconds)) ?? {};
    } catch (error) {
      const isAnswer = error instanceof SdkError && error.status >= 400;
      if (!isAnswer) {
        throw Object.assign(networkError(error, seconds), { details: `${label} failed: ${asError(error).message}` });
      }
      // The SDK shows no headers, and no body but its message. A message that is a web page came from a gateway.
      const { status, message } = error;
      const body = /^\s*</.test(message) ? message : JSON.stringify({ message });
      return interpretAnswer({ ok: false, status, headers: new Headers() }, body, label);
    }
  }

  return (name) => {
    if (!isSdkRoute(name)) return undefined;
    const label = `client.${SDK_METHODS[name]}()`;
    return { label, send: (request) => send(name, label, request) };
  };
}
