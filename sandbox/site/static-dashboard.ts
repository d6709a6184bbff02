import { existsSync } from 'node:fs';
import { join } from 'node:path';
import express, { Router } from 'express';
import { headersFor } from '../../deploy/headers.ts';
import { HttpError } from '../http.ts';

/** Serves a production build as the nginx example does: the same headers, and the app for every deep link. */
export function staticDashboard(folder: string, base: string): Router {
  if (!existsSync(join(folder, 'index.html'))) throw new Error(`No build in ${folder}. Run "npm run build" first.`);
  const files = Router()
    .use((request, response, next) => {
      response.set(headersFor(request.path.slice(1)));
      next();
    })
    .use(express.static(folder, { cacheControl: false }))
    .use('/assets', () => {
      throw new HttpError(404, 'No such file.', { 'Cache-Control': 'no-store' });
    })
    .get('/{*path}', (_request, response) => response.sendFile('index.html', { root: folder, cacheControl: false }));
  return Router().use(base, files);
}
