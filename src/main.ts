import type { ReactNode } from 'react';
import { consentUid, startEarlyRequests } from './api/early-requests.ts';

startEarlyRequests(location.pathname);
const root = document.getElementById('root') ?? document.body;
const uid = consentUid(location.pathname);

// An agent's request is an app of its own, with no router and no query cache, since an admin waits for it in the middle
// of something else. Dynamic imports keep this entry tiny, so the requests above leave first. React DOM is most of the
// download and arrives last, so it is apart: the rest reads the answers and the vault in the meantime.
async function start(): Promise<ReactNode> {
  if (uid) return (await import('./app/start-consent.tsx')).startConsent(uid);
  // The router would ask for this code only after its own has run. It also deals with a failure.
  if (location.pathname === import.meta.env.BASE_URL) import('./features/overview/overview-page.tsx').catch(() => null);
  return (await import('./app/start.tsx')).start();
}

Promise.all([start(), import('./app/mount.ts')]).then(
  ([app, { mount }]) => mount(root, app),
  () => {
    const textContent =
      'The dashboard could not be loaded. Your keys are not affected. Check your connection and reload.';
    root.replaceChildren(Object.assign(document.createElement('p'), { role: 'alert', textContent }));
  },
);
