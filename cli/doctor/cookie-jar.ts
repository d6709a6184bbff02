interface Cookie {
  name: string;
  value: string;
  path: string;
}

function attributeOf(setCookie: string, name: string): string | undefined {
  return new RegExp(`;\\s*${name}=([^;]*)`, 'i').exec(setCookie)?.[1];
}

function hasExpired(setCookie: string, now: number): boolean {
  const maxAge = attributeOf(setCookie, 'max-age');
  if (maxAge !== undefined) return Number(maxAge) <= 0;
  return Date.parse(attributeOf(setCookie, 'expires') ?? '') <= now;
}

/** The cookies of one origin. Paths matter, since the consent request and the refresh token each have their own. */
export class CookieJar {
  cookies: Cookie[] = [];

  store(url: URL, headers: Headers): void {
    const serverTime = Date.parse(headers.get('Date') ?? '') || Date.now();
    for (const line of headers.getSetCookie()) {
      const [, name = '', value = ''] = /^\s*([^=;]*)=([^;]*)/.exec(line) ?? [];
      const path = attributeOf(line, 'path') ?? url.pathname.replace(/\/[^/]*$/, '');
      this.cookies = this.cookies.filter((cookie) => cookie.name !== name || cookie.path !== path);
      if (!hasExpired(line, serverTime)) this.cookies.push({ name, value, path });
    }
  }

  headerFor({ pathname }: URL): string {
    return this.cookies
      .filter(({ path }) => `${pathname}/`.startsWith(path.replace(/\/?$/, '/')))
      .map(({ name, value }) => `${name}=${value}`)
      .join('; ');
  }
}
