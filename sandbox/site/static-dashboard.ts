import { existsSync } from 'node:fs';
import { extname, join } from 'node:path';
import express, { Router, type RequestHandler } from 'express';
import { COPIES, hasCopies } from '../../deploy/compressed-copies.ts';
import { headersFor } from '../../deploy/headers.ts';
import { HttpError } from '../http.ts';

/** Points a request for an asset at the best compressed copy that the client takes. */
function preferCopy(folder: string): RequestHandler {
  return (request, response, next) => {
    const name = request.path.slice(1);
    if (!hasCopies(name) || !['GET', 'HEAD'].includes(request.method) || request.get('Range')) return next();
    response.vary('Accept-Encoding');
    const copy = COPIES.find(
      ({ encoding, suffix }) => request.acceptsEncodings(encoding) && existsSync(join(folder, name + suffix)),
    );
    if (copy) {
      response.type(extname(name)).set('Content-Encoding', copy.encoding);
      request.url = `/${name}${copy.suffix}`;
    }
    next();
  };
}

/** Serves a production build as the nginx example does: the same headers, and the app for every deep link. */
export function staticDashboard(folder: string, base: string): Router {
  if (!existsSync(join(folder, 'index.html'))) throw new Error(`No build in ${folder}. Run "npm run build" first.`);
  const files = Router()
    .use((request, response, next) => {
      response.set(headersFor(request.path.slice(1)));
      next();
    })
    .use(preferCopy(folder), express.static(folder, { cacheControl: false }))
    .use('/assets', () => {
      throw new HttpError(404, 'No such file.', { 'Cache-Control': 'no-store' });
    })
    .get('/{*path}', (_request, response) => response.sendFile('index.html', { root: folder, cacheControl: false }));
  return Router().use(base, files);
}
