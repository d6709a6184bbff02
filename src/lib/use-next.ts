import { useLocation, useNavigate, useSearchParams } from 'react-router';
import { safeNext } from './next.ts';

const BASE = import.meta.env.BASE_URL;

export function useNext(): string | null {
  return safeNext(useSearchParams()[0].get('next'));
}

/** The router's current page, as a path that can be passed as `next`. */
export function useHere(): string {
  const { pathname, search } = useLocation();
  return BASE + pathname.slice(1) + search;
}

/** Returns a function that goes to `next`, or to the overview if there is none. */
export function useGoTo(): (next: string | null) => void {
  const navigate = useNavigate();
  return (next) => {
    // The consent page is an app of its own, without the router.
    const needsPageLoad = next && (!next.startsWith(BASE) || next.startsWith(`${BASE}consent/`));
    if (needsPageLoad) location.replace(next);
    else void navigate(`/${next?.slice(BASE.length).replace(/^\/+/, '') ?? ''}`, { replace: true });
  };
}
