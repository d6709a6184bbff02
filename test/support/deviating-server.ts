// A proxy in front of the sandbox, which answers otherwise than the dashboard assumes. The sandbox itself stays as it is.
import { once } from 'node:events';
import { createServer, request as httpRequest, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import type { SandboxOptions } from '../../sandbox/server.ts';
import { routes, type RouteName } from '../../src/api/routes.ts';
import { ACCOUNT_DEVIATIONS } from './deviations/accounts.ts';
import { AGENT_DEVIATIONS } from './deviations/agents.ts';
import type { Deviation, Exchange, Reply, Sent } from './deviations/exchange.ts';
import { KEY_DEVIATIONS } from './deviations/keys.ts';
import { WITNESS_DEVIATIONS } from './deviations/witnesses.ts';
import { startTestSandbox } from './sandbox.ts';

export const DEVIATIONS = { ...ACCOUNT_DEVIATIONS, ...KEY_DEVIATIONS, ...AGENT_DEVIATIONS, ...WITNESS_DEVIATIONS };
export type DeviationName = keyof typeof DEVIATIONS;

function routeOf(method: string, pathname: string): Sent['route'] {
  if (pathname.endsWith('/config.json')) return 'config';
  const found = Object.entries(routes).find(
    ([, route]) => route.method === method && new RegExp(`^${route.path.replace(/\{\w+\}/g, '[^/]+')}$`).test(pathname),
  );
  return found?.[0] as RouteName | undefined;
}

async function forward(port: number, { method, url, headers, body }: Sent): Promise<Reply> {
  const { 'transfer-encoding': _chunked, 'if-none-match': _cached, ...kept } = headers;
  const outgoing = httpRequest({
    host: '127.0.0.1',
    port,
    method,
    path: url.pathname + url.search,
    // A deviation must be able to read the answer, so it is never compressed.
    headers: { ...kept, 'accept-encoding': 'identity', 'content-length': Buffer.byteLength(body) },
  }).end(body);
  const [incoming] = (await once(outgoing, 'response')) as [IncomingMessage];
  const { 'content-length': _length, 'transfer-encoding': _encoding, ...replyHeaders } = incoming.headers;
  return { status: incoming.statusCode!, headers: replyHeaders, body: await buffer(incoming) };
}

/** A sandbox whose `origin` is the proxy's. It behaves like any other until `deviate` is called. */
export async function startDeviatingServer(options: Partial<SandboxOptions> = {}) {
  const proxy = createServer().listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  const origin = `http://localhost:${(proxy.address() as AddressInfo).port}`;
  const sandbox = await startTestSandbox({ ...options, origin });
  let active: Deviation[] = [];

  function answer(sent: Sent, [deviation, ...others]: Deviation[]): Promise<Reply> {
    if (!deviation) return forward(sandbox.port, sent);
    const exchange: Exchange = { ...sent, sandbox, pass: (changes) => answer({ ...sent, ...changes }, others) };
    return Promise.resolve(deviation(exchange));
  }

  async function receive(request: IncomingMessage): Promise<Reply> {
    const { method = 'GET', headers } = request;
    const url = new URL(request.url!, `http://${headers.host}`);
    const body = (await buffer(request)).toString();
    return answer({ route: routeOf(method, url.pathname), method, url, headers, body }, active);
  }

  proxy.on('request', (request, response) => {
    // The sandbox's own Date header is passed on, unless a deviation removes it.
    response.sendDate = false;
    receive(request).then(
      ({ status, headers, body }) => response.writeHead(status, headers).end(body),
      (error) => response.writeHead(502).end(String(error)),
    );
  });

  return {
    ...sandbox,
    /** Replaces the deviations in force, by name or as functions. With none, the server does as we assume again. */
    deviate: (...deviations: (DeviationName | Deviation)[]) => {
      active = deviations.map((deviation) => (typeof deviation === 'string' ? DEVIATIONS[deviation] : deviation));
    },
    close: async () => {
      proxy.close().closeAllConnections();
      await sandbox.close();
    },
  };
}

export type DeviatingServer = Awaited<ReturnType<typeof startDeviatingServer>>;
