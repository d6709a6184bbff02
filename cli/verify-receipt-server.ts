// Asks one server's public witness route, and no other address.
import { interpretAnswer, parseAnswer, routeLabel, routes } from '../src/api/routes.ts';
import type { Witness } from '../src/api/shapes.ts';
import { isRedirect, request, type Reply } from './request.ts';
import { excerpt } from './terminal.ts';

const MAX_REDIRECTS = 5;

async function requestWithinOrigin(url: URL, redirectsLeft = MAX_REDIRECTS): Promise<Reply> {
  const reply = await request(url, { headers: { Accept: 'application/json' } });
  const location = isRedirect(reply) && reply.headers.get('Location');
  if (!location) return reply;
  const next = URL.parse(location, url.href);
  if (next?.origin !== url.origin) {
    throw new Error(`${url.origin} redirects to ${excerpt(location)}, which is another server and was not contacted.`);
  }
  if (redirectsLeft === 0) throw new Error(`${url.origin} redirects too often.`);
  return requestWithinOrigin(next, redirectsLeft - 1);
}

export async function getPublicWitness(origin: string, contract: string, id: string): Promise<Witness> {
  const path = routes.getWitness.path.replace('{addr}', contract).replace('{id}', encodeURIComponent(id));
  const reply = await requestWithinOrigin(new URL(path, origin));
  if (!reply.body) throw new Error(`The answer of ${origin} broke off.`);
  return parseAnswer('getWitness', interpretAnswer(reply, reply.body.toString(), routeLabel('getWitness')));
}
