// The entry script starts these requests, so that a page's data loads at the same time as its code. This file must
// import nothing, or the requests would wait for that import.

const BASE = import.meta.env.BASE_URL;
export const CONFIG_URL = `${BASE}config.json`;
const PAGES_WITH_ACCOUNT = /^(activity|agents|keys|backup|security|witnesses)/;
const earlyRequests = new Map<string, Promise<Response>>();

export function startRequest(url: string, init: RequestInit = {}, timeoutSeconds = 30): Promise<Response> {
  const headers = new Headers(init.headers);
  if (!headers.has('Accept')) headers.set('Accept', 'application/json');
  // Nothing is cached. The consent details have the same URL as a page, and one user's data must not reach the next.
  return fetch(url, { cache: 'no-store', signal: AbortSignal.timeout(timeoutSeconds * 1000), ...init, headers });
}

/** The id of the agent's request, if this is the path of the consent page. */
export function consentUid(path: string): string | undefined {
  return /^consent\/([\w.~-]+)\/?($|[?#])/.exec(path.slice(BASE.length))?.[1];
}

function urlsNeededBy(path: string): string[] {
  const uid = consentUid(path);
  if (uid) return ['/v1/account', `/interaction/${uid}/sign-keys`, '/v1/oauth/sessions', CONFIG_URL];
  if (path === BASE) return ['/v1/account', '/v1/oauth/sessions', CONFIG_URL];
  return PAGES_WITH_ACCOUNT.test(path.slice(BASE.length)) ? ['/v1/account', CONFIG_URL] : [];
}

export function startEarlyRequests(path: string): void {
  for (const url of urlsNeededBy(path)) {
    // The SDK makes these requests itself, at paths of its own.
    if (import.meta.env.MODE === 'sdk' && url.startsWith('/v1/')) continue;
    const response = startRequest(url);
    // Whoever takes the request handles its failure. Until then it must not count as unhandled.
    response.catch(() => undefined);
    earlyRequests.set(url, response);
  }
}

/** Returns the early request for this URL, to the first caller only. */
export function takeEarlyRequest(url: string): Promise<Response> | undefined {
  const response = earlyRequests.get(url);
  earlyRequests.delete(url);
  return response;
}

/** An early answer belongs to the session that the page loaded with, so it is dropped when that session changes. */
export function dropEarlyRequests(): void {
  earlyRequests.clear();
}
