import { lazy, type ComponentType, type LazyExoticComponent } from 'react';
import * as z from 'zod/mini';
import { readStored, writeStored } from '../custody/web-storage.ts';

const RELOADED_AT = 'witnium.reloadedAt';

/**
 * A screen whose code loads on demand. After a deploy the old file is gone, so the page reloads once to get the new one.
 * That loses nothing: it happens on arriving at a screen, and no step of a signup loads code that it depends on.
 */
export function lazyPage<Props>(load: () => Promise<ComponentType<Props>>): LazyExoticComponent<ComponentType<Props>> {
  return lazy(async () => {
    try {
      return { default: await load() };
    } catch {
      const justReloaded = Date.now() - (readStored('sessionStorage', RELOADED_AT, z.number()) ?? 0) < 10_000;
      if (justReloaded || !navigator.onLine || !writeStored('sessionStorage', RELOADED_AT, Date.now())) {
        throw new Error('Part of the dashboard could not be loaded. Check your connection.');
      }
      location.reload();
      return new Promise<never>(() => undefined);
    }
  });
}
