// `next` is where the user was going: a full path on this origin, carried through every step of signing in.

const BASE = import.meta.env.BASE_URL;

/** Returns `next` as a clean path, or null if following it could lead to another origin. */
export function safeNext(next: string | null): string | null {
  if (!next?.startsWith('/')) return null;
  try {
    const url = new URL(next, location.origin);
    // "/.//host" resolves to the path "//host", which is another origin when used again.
    return url.origin === location.origin && !url.pathname.startsWith('//')
      ? url.pathname + url.search + url.hash
      : null;
  } catch {
    return null;
  }
}

export function withNext(route: string, next: string | null): string {
  return next && next !== BASE ? `${route}?next=${encodeURIComponent(next)}` : route;
}

/** The current page, as a `next`. */
export function here(): string {
  return location.pathname + location.search;
}
