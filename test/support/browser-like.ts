const realFetch = globalThis.fetch;

/** Fetch with a browser's cookie jar, for driving the sandbox without a browser. */
export class BrowserLike {
  cookies = new Map<string, { pair: string; path: string }>();
  origin: string;

  constructor(origin: string) {
    this.origin = origin;
  }

  async fetch(path: string | URL, init: RequestInit = {}) {
    const url = new URL(path, this.origin);
    const headers = new Headers(init.headers);
    const sent = [...this.cookies.values()].filter((cookie) => url.pathname.startsWith(cookie.path));
    headers.set('Cookie', sent.map(({ pair }) => pair).join('; '));
    const response = await realFetch(url, { ...init, headers, redirect: 'manual' });
    for (const line of response.headers.getSetCookie()) {
      const pair = line.split(';')[0];
      const cookiePath = /path=([^;]+)/i.exec(line)?.[1] ?? '/';
      const id = `${pair.split('=')[0]} ${cookiePath}`;
      if (/expires=Thu, 01 Jan 1970/i.test(line)) this.cookies.delete(id);
      else this.cookies.set(id, { pair, path: cookiePath });
    }
    return response;
  }

  async json(method: string, path: string, body?: object, headers: Record<string, string> = {}) {
    const response = await this.fetch(path, {
      method,
      headers: { Accept: 'application/json', ...(body && { 'Content-Type': 'application/json' }), ...headers },
      body: body && JSON.stringify(body),
    });
    return { status: response.status, headers: response.headers, body: await response.json() };
  }

  /** Follows redirects until one reaches the dashboard or leaves the origin, and returns where it points. */
  async navigate(path: string, form?: Record<string, string>): Promise<URL> {
    const post = form && { method: 'POST', body: new URLSearchParams(form) };
    const response = await this.fetch(path, { headers: { Accept: 'text/html' }, ...post });
    const location = response.headers.get('Location');
    const body = await response.text();
    if (!location) throw new Error(`${path} answered ${response.status}: ${body}`);
    const url = new URL(location, this.origin);
    return url.origin !== this.origin || url.pathname.startsWith('/dashboard/') ? url : this.navigate(url.href);
  }
}
