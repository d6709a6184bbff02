// Runs from the entry script, ahead of the app's code, so that a page's data loads beside it. It must import nothing.

const BASE = import.meta.env.BASE_URL;
export const CONFIG_URL = `${BASE}config.json`;
const started = new Map<string, Promise<Response>>();

export function startRequest(url: string, init: RequestInit = {}, seconds = 30): Promise<Response> {
  const headers = new Headers(init.headers);
  if (!headers.has('Accept')) headers.set('Accept', 'application/json');
  // Never cached: the consent details share their URL with a page, and the next user must find nothing of the last.
  return fetch(url, { cache: 'no-store', signal: AbortSignal.timeout(seconds * 1000), ...init, headers });
}

/** The request that a path of the dashboard asks consent for. Undefined for every other page. */
export function consentUid(path: string): string | undefined {
  return /^consent\/([\w.~-]+)\/?($|[?#])/.exec(path.slice(BASE.length))?.[1];
}

export function startEarlyRequests(path: string): void {
  const uid = consentUid(path);
  if (!uid && !/^($|agents|keys|backup|security|witnesses)/.test(path.slice(BASE.length))) return;
  for (const url of [
    '/v1/account',
    ...(uid ? [`/interaction/${uid}/sign-keys`, '/v1/oauth/sessions'] : [CONFIG_URL]),
  ]) {
    const response = startRequest(url);
    response.catch(() => undefined);
    started.set(url, response);
  }
}

/** Hands an early answer over, once. */
export function takeEarlyRequest(url: string): Promise<Response> | undefined {
  const response = started.get(url);
  started.delete(url);
  return response;
}

/** An early answer speaks for the session that the page loaded with, and must not outlive it. */
export function dropEarlyRequests(): void {
  started.clear();
}
