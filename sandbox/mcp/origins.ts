import { Router } from 'express';
import { HttpError } from '../http.ts';

const LOOPBACK = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/;
/** The provider answers CORS itself on these, and keeps the dashboard's client to the dashboard's origin. */
const PROVIDER_PATHS = ['/.well-known', '/jwks', '/request', '/token'];
const OWN_PATHS = ['/.well-known/oauth-protected-resource', '/mcp', '/reg'];

/** An MCP client may run in a page on this machine. No cookie is allowed across origins. */
export function loopbackOrigins(): Router {
  return Router()
    .use([...PROVIDER_PATHS, ...OWN_PATHS], ({ headers: { origin } }, _response, next) => {
      if (origin === undefined || LOOPBACK.test(origin)) return next();
      throw new HttpError(403, 'Only pages on this machine may call the sandbox.');
    })
    .use(OWN_PATHS, (request, response, next) => {
      const { origin } = request.headers;
      response.vary('Origin');
      if (origin === undefined) return next();
      response.set({ 'Access-Control-Allow-Origin': origin, 'Access-Control-Expose-Headers': 'WWW-Authenticate' });
      if (request.method !== 'OPTIONS') return next();
      response.set({
        'Access-Control-Allow-Methods': 'GET, POST, DELETE',
        'Access-Control-Allow-Headers': request.get('Access-Control-Request-Headers') ?? '',
      });
      response.status(204).end();
    });
}
