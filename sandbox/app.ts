import compression from 'compression';
import express, { type Express, type RequestHandler } from 'express';
import { accountRoutes } from './accounts/account-routes.ts';
import { authRoutes } from './accounts/auth-routes.ts';
import { twoStepRoutes } from './accounts/two-step.ts';
import { PAUSE_OPS } from './chain/contract.ts';
import { ownerRoutes } from './chain/owner-routes.ts';
import { witnessRoutes } from './chain/witness-routes.ts';
import type { Context } from './context.ts';
import { answerErrors, HttpError, noSuchRoute, sameOriginWrites, stampDate } from './http.ts';
import { loopbackOrigins } from './mcp/origins.ts';
import { mcpRoutes } from './mcp/server.ts';
import { interactionRoutes } from './oauth/interaction-routes.ts';
import { DASHBOARD_CLIENT, mcpResource } from './oauth/names.ts';
import { createProvider } from './oauth/provider.ts';
import { withoutAssumedPaths } from './published.ts';
import { demoAgentRoutes, type Demo } from './site/demo-agents.ts';
import { homePage } from './site/home-page.ts';
import { sampleRoutes, signedInSample } from './site/sample-page.ts';
import { headersFor } from '../deploy/headers.ts';

/**
 * The mailbox is open to whoever can load it, so a name that merely resolves to this machine is refused. Pages asked
 * for by address move to `localhost`, since a passkey cannot belong to an IP address.
 */
function loopbackOnly({ origin }: Context): RequestHandler {
  return (request, response, next) => {
    if (request.hostname === 'localhost') return next();
    if (request.hostname !== '127.0.0.1') throw new HttpError(421, `The sandbox answers at ${origin} only.`);
    if (request.get('Sec-Fetch-Mode') !== 'navigate') return next();
    response.redirect(307, `${origin}${request.originalUrl}`);
  };
}

export function createApp(context: Context, dashboard?: RequestHandler, signingJwk?: string): Express {
  const provider = createProvider(context, signingJwk);
  const demos = new Map<string, Demo>();
  const app = express().disable('x-powered-by');
  app.use((_request, response, next) => {
    stampDate(response, context.now());
    next();
  });
  app.use(loopbackOnly(context), compression());

  app.get(`${context.base}config.json`, (_request, response) => {
    response.set(headersFor('config.json')).json({
      chainApiUrl: context.origin,
      oauthClientId: DASHBOARD_CLIENT,
      mcpUrl: mcpResource(context),
      mailboxUrl: '/#mailbox',
      ...(context.profile === 'full' && { pauseOps: PAUSE_OPS, witnesses: true }),
    });
  });
  if (dashboard) app.use(dashboard);

  app.use((_request, response, next) => {
    response.set({ 'Cache-Control': 'no-store', 'X-Frame-Options': 'DENY', 'Referrer-Policy': 'strict-origin' });
    next();
  });
  app.get('/', (request, response) => {
    response.send(homePage(context, [...demos.values()], signedInSample(context, request) !== undefined));
  });
  app.get('/favicon.ico', (_request, response) => void response.status(204).end());
  if (context.profile === 'published') app.use(withoutAssumedPaths());
  app.use(['/v1', '/v5', '/interaction'], sameOriginWrites);
  app.use(loopbackOrigins());
  app.use(['/v1', '/v5'], express.json());
  app.use(authRoutes(context), accountRoutes(context), twoStepRoutes(context), ownerRoutes(context));
  app.use(witnessRoutes(context, provider), interactionRoutes(context, provider), mcpRoutes(context, provider));
  app.use(demoAgentRoutes(context, demos), sampleRoutes(context));
  app.use(['/v1', '/v5'], noSuchRoute);
  return app.use(provider.callback()).use(answerErrors);
}
