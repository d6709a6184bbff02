import { Server } from 'node:http';
import { createServer } from 'vite';
import { serve, settingsFrom } from '../cli/serve.ts';

// Hot reload needs inline scripts, so the production headers are not sent here.
const settings = settingsFrom({});
const server = new Server();
const vite = await createServer({ server: { middlewareMode: true, ws: { server } } });
await serve({
  ...settings,
  server,
  dashboard: (request, response, next) =>
    request.path.startsWith(settings.base) ? vite.middlewares(request, response, next) : next(),
});
