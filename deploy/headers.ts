// The one definition of the dashboard's response headers. The sandbox and the nginx example are both made from it.

export type HeaderSet = Record<string, string>;

export interface HeaderRule {
  /** A regular expression over the path below the base, in the syntax that JavaScript and nginx share. */
  pattern: string;
  headers: HeaderSet;
}

const IMMUTABLE = 'public, max-age=31536000, immutable';

/**
 * Two usual headers are absent on purpose. `form-action` blocks the redirect that carries an approval to the agent, and
 * Cross-Origin-Opener-Policy cuts a popup off from the app that opened it.
 */
function pageHeaders(chainApiOrigin?: string): HeaderSet {
  return {
    'Content-Security-Policy': [
      "default-src 'none'",
      "script-src 'self'",
      "style-src 'self'",
      "img-src 'self'",
      "font-src 'self'",
      chainApiOrigin ? `connect-src 'self' ${chainApiOrigin}` : "connect-src 'self'",
      "worker-src 'self'",
      "base-uri 'none'",
      "frame-ancestors 'none'",
      "require-trusted-types-for 'script'",
      'trusted-types hash-worker',
    ].join('; '),
    // Not no-referrer: that also blanks the Origin header of the consent form, which accounts needs against CSRF.
    'Referrer-Policy': 'strict-origin',
    'X-Content-Type-Options': 'nosniff',
    'X-Frame-Options': 'DENY',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Permissions-Policy': 'camera=(), microphone=(), geolocation=()',
    'Cache-Control': 'no-cache',
  };
}

/** The first rule that matches applies; the last matches every path. */
export function headerRules(chainApiOrigin?: string): HeaderRule[] {
  const page = pageHeaders(chainApiOrigin);
  return [
    {
      // A worker is bound by its own response's policy, so only this one may compile WebAssembly. It has no network.
      pattern: 'assets/hash-worker-[^/]+\\.js$',
      headers: {
        ...page,
        'Content-Security-Policy': "default-src 'none'; script-src 'wasm-unsafe-eval'",
        'Cache-Control': IMMUTABLE,
      },
    },
    {
      // These parse files from outside. Each is a single script, so it needs no permission at all.
      pattern: 'assets/(parser|pdf)-worker-[^/]+\\.js$',
      headers: { ...page, 'Content-Security-Policy': "default-src 'none'", 'Cache-Control': IMMUTABLE },
    },
    { pattern: 'assets/', headers: { ...page, 'Cache-Control': IMMUTABLE } },
    // Meant to be run from disk: its inline script is never allowed on the accounts origin.
    { pattern: 'recover\\.html$', headers: { ...page, 'Content-Disposition': 'attachment' } },
    { pattern: '', headers: page },
  ];
}

/** The headers for a path below the base, such as `assets/index-abc.js` or `consent/123`. */
export function headersFor(path: string, chainApiOrigin?: string): HeaderSet {
  return headerRules(chainApiOrigin).find((rule) => new RegExp(`^${rule.pattern}`).test(path))?.headers ?? {};
}
