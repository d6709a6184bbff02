// Runs from the entry script, ahead of the app's code, so that a page's data loads beside it. It must import nothing.

export const CONFIG_URL = `${import.meta.env.BASE_URL}config.json`;
const TIMEOUT = 30_000;
const started = new Map<string, Promise<Response>>();

export function startRequest(url: string, init: RequestInit = {}): Promise<Response> {
  const headers = new Headers(init.headers);
  if (!headers.has('Accept')) headers.set('Accept', 'application/json');
  // Never cached: the consent details share their URL with a page, and the next user must find nothing of the last.
  return fetch(url, { cache: 'no-store', signal: AbortSignal.timeout(TIMEOUT), ...init, headers });
}

/** Takes the path below the dashboard's base. */
export function startEarlyRequests(path: string): void {
  const uid = /^consent\/([\w-]+)\/?$/.exec(path)?.[1];
  if (!uid && !/^($|agents|keys|backup|security|witnesses)/.test(path)) return;
  for (const url of ['/v1/account', uid ? `/interaction/${uid}/sign-keys` : CONFIG_URL]) {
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
