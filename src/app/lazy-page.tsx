import { useEffect, useState, type ComponentType, type ReactNode } from 'react';
import * as z from 'zod/mini';
import { readStored, writeStored } from '../lib/web-storage.ts';
import { Loading } from '../ui/notice.tsx';

const RELOADED_AT = 'witnium.reloadedAt';

export type LazyPage = (() => ReactNode) & { preload: () => Promise<unknown> };

/**
 * A screen's code fails to load if a deployment has replaced it. Reloading gets the new code, and is not tried twice in a
 * row. No work is lost, because this happens only on arriving at a screen, and never between the steps of a signup.
 */
function reloadOnce(): boolean {
  const justReloaded = Date.now() - (readStored('sessionStorage', RELOADED_AT, z.number()) ?? 0) < 10_000;
  if (justReloaded || !navigator.onLine || !writeStored('sessionStorage', RELOADED_AT, Date.now())) return false;
  location.reload();
  return true;
}

/** A screen whose code loads on demand. React.lazy is not used, since it shows its fallback for at least 300 ms. */
export function lazyPage(load: () => Promise<ComponentType>): LazyPage {
  let loaded: ComponentType | undefined;
  const preload = async (): Promise<ComponentType> => (loaded ??= await load());

  function Lazy(): ReactNode {
    const [{ Page, failed }, setState] = useState<{ Page?: ComponentType; failed?: boolean }>({ Page: loaded });
    useEffect(() => {
      if (Page) return undefined;
      let isMounted = true;
      preload().then(
        (component) => setState({ Page: component }),
        () => {
          if (isMounted) setState({ failed: !reloadOnce() });
        },
      );
      return () => {
        isMounted = false;
      };
    }, [Page]);
    if (failed) throw new Error('Part of the dashboard could not be loaded.');
    return Page ? <Page /> : <Loading />;
  }
  return Object.assign(Lazy, { preload });
}
