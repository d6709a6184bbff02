// `next` is where the user was going: a full path on this origin, carried through every step of signing in.
import { useLocation, useNavigate, useSearchParams } from 'react-router';

const BASE = import.meta.env.BASE_URL;

/** Null for anything that a browser could take to another origin. */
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

export function useNext(): string | null {
  return safeNext(useSearchParams()[0].get('next'));
}

/** The current page, as a `next`. */
export function useHere(): string {
  const { pathname, search } = useLocation();
  return BASE + pathname.slice(1) + search;
}

export function useGoTo(): (next: string | null) => void {
  const navigate = useNavigate();
  return (next) => {
    if (next && !next.startsWith(BASE)) location.replace(next);
    else void navigate(`/${next?.slice(BASE.length).replace(/^\/+/, '') ?? ''}`, { replace: true });
  };
}
