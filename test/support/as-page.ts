// Runs the dashboard's API code in Node against a real sandbox, as a signed-in page of that sandbox would.
import { vi } from 'vitest';
import { DASHBOARD_CLIENT } from '../../sandbox/oauth/names.ts';
import type { Admin } from './sandbox.ts';

/** Stands between the page and the sandbox. `pass` sends the request on. */
export type Meddler = (url: URL, pass: () => Promise<Response>, init: RequestInit) => Promise<Response> | Response;

function webStorage() {
  const storage: Record<string, string> = Object.create({
    getItem: (name: string) => storage[name] ?? null,
    setItem: (name: string, value: string) => (storage[name] = value),
    removeItem: (name: string) => delete storage[name],
  });
  return storage;
}

/** The sandbox must have been started with the base `/`, which is the base under test. */
export async function asPageOf(admin: Admin) {
  async function follow(url: URL, init: RequestInit): Promise<Response> {
    const response = url.pathname === '/callback' ? new Response('<html>') : await admin.fetch(url, init);
    const next = init.redirect !== 'manual' && response.headers.get('Location');
    return next ? follow(new URL(next, url), init) : Object.defineProperty(response, 'url', { value: url.href });
  }
  const { userId } = await admin.account();
  const page = {
    target: { userId, contract: admin.address, clientId: DASHBOARD_CLIENT, chainApiUrl: admin.origin },
    meddle: undefined as Meddler | undefined,
  };
  vi.stubGlobal('window', globalThis);
  vi.stubGlobal('location', new URL(admin.origin));
  vi.stubGlobal('localStorage', webStorage());
  vi.stubGlobal('sessionStorage', webStorage());
  vi.stubGlobal('fetch', async (address: string, init: RequestInit) => {
    const url = new URL(address, admin.origin);
    const pass = () => follow(url, init);
    return page.meddle ? page.meddle(url, pass, init) : pass();
  });
  return page;
}
