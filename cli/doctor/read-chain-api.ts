import { listItems, policiesOf } from '../header-problems.ts';
import type { Reply } from '../request.ts';
import { urlOf } from './calls.ts';
import type { Visitor } from './visitor.ts';

/** A page can read these headers of another origin only if that origin exposes them. */
const HEADERS_TO_EXPOSE = ['Retry-After', 'Date'];

function isBlockedByPolicy(page: Reply, origin: string): boolean {
  const policies = policiesOf(page.headers.get('Content-Security-Policy'));
  return policies.some((policy) => policy.get('connect-src')?.every((source) => source.replace(/\/$/, '') !== origin));
}

function allowsOrigin({ headers }: Reply, origin: string): boolean {
  return ['*', origin].includes(headers.get('Access-Control-Allow-Origin') ?? '');
}

async function corsProblems(visitor: Visitor, url: URL): Promise<string[]> {
  const { origin } = visitor.base;
  const preflight = await visitor.send('chainApiAccess', url, {
    method: 'OPTIONS',
    headers: { 'Access-Control-Request-Method': 'GET', 'Access-Control-Request-Headers': 'authorization' },
  });
  const allowsToken = listItems(preflight.headers.get('Access-Control-Allow-Headers')).includes('authorization');
  if (!preflight.ok || !allowsOrigin(preflight, origin) || !allowsToken) {
    return [`${url.origin} must allow ${origin} and the Authorization header by CORS.`];
  }

  // Without a token this is refused, and a refusal is where the headers matter.
  const refusal = await visitor.send('chainApiAccess', url);
  if (!allowsOrigin(refusal, origin)) return [`${url.origin} must allow ${origin} by CORS on its error answers too.`];
  const exposed = listItems(refusal.headers.get('Access-Control-Expose-Headers'));
  const hidden = HEADERS_TO_EXPOSE.filter((name) => !exposed.includes(name.toLowerCase()) && !exposed.includes('*'));
  if (hidden.length === 0) return [];
  return [
    `${url.origin} must name ${hidden.join(' and ')} in Access-Control-Expose-Headers, or the page cannot tell how long a rate limit lasts.`,
  ];
}

/** If chain-api is on another origin, the page's policy must allow it, and it must allow the page. */
export async function checkChainApiAccess(visitor: Visitor, page: Reply): Promise<void> {
  const { base, findings } = visitor;
  const url = urlOf(visitor, 'listWitnesses');
  if (url.origin === base.origin) return findings.recordWorking('chainApiAccess');
  if (isBlockedByPolicy(page, url.origin)) {
    findings.recordFailure('chainApiAccess', `The page’s connect-src lacks ${url.origin}. For nginx, see --chain-api.`);
  }
  findings.judge('chainApiAccess', await corsProblems(visitor, url));
}
