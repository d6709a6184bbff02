interface Cookie {
  name: string;
  value: string;
  path: string;
}

/** The cookies of one origin. Paths matter, since the consent request and the refresh token each have their own. */
export class CookieJar {
  cookies: Cookie[] = [];

  take(url: URL, headers: Headers): void {
    for (const line of headers.getSetCookie()) {
      const [, name = '', value = ''] = /^\s*([^=;]*)=([^;]*)/.exec(line) ?? [];
      const attribute = (key: string): string | undefined => new RegExp(`;\\s*${key}=([^;]*)`, 'i').exec(line)?.[1];
      const path = attribute('path') ?? url.pathname.replace(/\/[^/]*$/, '');
      const now = Date.parse(headers.get('Date') ?? '') || Date.now();
      const lifetime = Number(attribute('max-age') ?? Date.parse(attribute('expires') ?? '') - now);
      this.cookies = this.cookies.filter((cookie) => cookie.name !== name || cookie.path !== path);
      if (!(lifetime <= 0)) this.cookies.push({ name, value, path });
    }
  }

  headerFor({ pathname }: URL): string {
    return this.cookies
      .filter(({ path }) => `${pathname}/`.startsWith(path.replace(/\/?$/, '/')))
      .map(({ name, value }) => `${name}=${value}`)
      .join('; ');
  }
}
