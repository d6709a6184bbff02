import { startEarlyRequests } from './api/early-requests.ts';

startEarlyRequests(location.pathname.slice(import.meta.env.BASE_URL.length));

const root = document.getElementById('root') ?? document.body;

// Dynamic imports keep this entry tiny, so the requests above leave first; the build preloads what they name. React DOM
// is half the download and arrives last, so it is apart: the rest reads the answers and the vault in the meantime.
Promise.all([import('./app/start.tsx').then(({ start }) => start()), import('./app/mount.ts')]).then(
  ([app, { mount }]) => mount(root, app),
  () => {
    const textContent =
      'The dashboard could not be loaded. Your keys are not affected. Check your connection and reload.';
    root.replaceChildren(Object.assign(document.createElement('p'), { role: 'alert', textContent }));
  },
);
