import { startEarlyRequests } from './api/early-requests.ts';

startEarlyRequests(location.pathname.slice(import.meta.env.BASE_URL.length));

// A dynamic import keeps this entry tiny, so the requests above leave first. The build preloads what it names.
import('./app/mount.tsx').catch(() => {
  const message = Object.assign(document.createElement('p'), { role: 'alert' });
  message.textContent =
    'The dashboard could not be loaded. Your keys are not affected. Check your connection and reload.';
  document.body.append(message);
});
