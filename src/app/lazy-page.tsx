import { useEffect, useState, type ComponentType, type ReactNode } from 'react';
import * as z from 'zod/mini';
import { readStored, writeStored } from '../shared/web-storage.ts';
import { Loading } from '../ui/notice.tsx';

const RELOADED_AT = 'witnium.reloadedAt';

export type LazyPage = (() => ReactNode) & { preload: () => Promise<unknown> };

/**
 * After a deploy the old file is gone, so the page reloads to get the new one, though never twice in a row. That loses
 * nothing: it happens on arriving at a screen, and no step of a signup loads code that it depends on.
 */
function reloadOnce(): boolean {
  const justReloaded = Date.now() - (readStored('sessionStorage', RELOADED_AT, z.number()) ?? 0) < 10_000;
  if (justReloaded || !navigator.onLine || !writeStored('sessionStorage', RELOADED_AT, Date.now())) return false;
  location.reload();
  return true;
}

/** A screen whose code loads on demand. React.lazy would keep its fallback up for 300 ms however soon the code came. */
export function lazyPage(load: () => Promise<ComponentType>): LazyPage {
  let loaded: ComponentType | undefined;
  const preload = async (): Promise<ComponentType> => (loaded ??= await load());

  function Lazy(): ReactNode {
    const [{ Page, failed }, setState] = useState<{ Page?: ComponentType; failed?: boolean }>({ Page: loaded });
    useEffect(() => {
      if (Page) return undefined;
      let wanted = true;
      preload().then(
        (component) => setState({ Page: component }),
        () => {
          if (wanted) setState({ failed: !reloadOnce() });
        },
      );
      return () => {
        wanted = false;
      };
    }, [Page]);
    if (failed) throw new Error('Part of the dashboard could not be loaded. Check your connection.');
    return Page ? <Page /> : <Loading />;
  }
  return Object.assign(Lazy, { preload });
}
