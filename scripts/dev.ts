import { createServer } from 'vite';
import { serve, settingsFrom } from '../cli/serve.ts';

// Hot reload needs inline scripts, so the production headers are not sent here.
const settings = settingsFrom({});
const vite = await createServer({ server: { middlewareMode: true } });
await serve({
  ...settings,
  dashboard: (request, response, next) =>
    request.path.startsWith(settings.base) ? vite.middlewares(request, response, next) : next(),
});
