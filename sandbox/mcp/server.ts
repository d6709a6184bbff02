import { json, Router } from 'express';
import type { Provider } from 'oidc-provider';
import type { Context } from '../context.ts';
import { HttpError } from '../http.ts';
import { requireBearer } from '../oauth/bearer.ts';
import { findConnection } from '../oauth/connections.ts';
import { mcpResource, READ, WRITE } from '../oauth/names.ts';

export function mcpRoutes(context: Context, provider: Provider): Router {
  return Router()
    .get('/.well-known/oauth-protected-resource{/mcp}', (_request, response) => {
      response.json({
        resource: mcpResource(context),
        authorization_servers: [context.origin],
        // MCP leaves offline_access out here. A client finds it in the authorization server's metadata.
        scopes_supported: [READ, WRITE],
        bearer_methods_supported: ['header'],
      });
    })
    .all('/mcp', json(), async (request, response) => {
      const { grantId, scopes } = await requireBearer(context, provider, request, mcpResource(context));
      const connection = findConnection(context, 'grantId', grantId);
      if (!connection) throw new HttpError(401, 'This connection has ended.');
      if (request.method !== 'POST') throw new HttpError(405, 'This server keeps no stream open.', { Allow: 'POST' });
      // The MCP library is slow to load, and many runs never need it.
      const { serveTools } = await import('./tools.ts');
      await serveTools(context, connection, scopes, request, response);
    });
}
