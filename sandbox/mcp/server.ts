import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { json, Router } from 'express';
import type { Provider } from 'oidc-provider';
import { z } from 'zod';
import { signText } from '../chain/ed25519.ts';
import { finalizeWitness, listWitnesses, proposeWitness, signWitness, type Witness } from '../chain/witnesses.ts';
import type { Context } from '../context.ts';
import { HttpError } from '../http.ts';
import { requireBearer } from '../oauth/bearer.ts';
import { findConnection, type Connection } from '../oauth/connections.ts';
import { mcpResource, READ, WRITE } from '../oauth/names.ts';

const inputSchema = {
  dataHash: z
    .string()
    .regex(/^[0-9a-fA-F]{64}$/, 'must be 64 hex characters')
    .describe('The SHA-256 of the data, in hex'),
};

function witness(context: Context, { contract, signingKey, privateKey }: Connection, dataHash: string): Witness {
  return context.db.transaction(() => {
    const { intentId, payload } = proposeWitness(context, contract, dataHash, signingKey);
    signWitness(context, contract, intentId, signingKey, signText(privateKey, payload));
    return finalizeWitness(context, contract, intentId);
  });
}

function serverFor(context: Context, connection: Connection, scopes: Set<string>): McpServer {
  const server = new McpServer({ name: 'witnium-sandbox', version: '1.0.0' });

  function tool(
    name: string,
    scope: string,
    description: string,
    run: (hash: string) => Record<string, unknown>,
  ): void {
    server.registerTool(name, { description, inputSchema }, ({ dataHash }): CallToolResult => {
      if (!scopes.has(scope)) throw new Error(`This connection lacks the scope ${scope}.`);
      context.db.run('UPDATE connections SET lastUsedAt = ? WHERE id = ?', context.now(), connection.id);
      const result = run(dataHash.toLowerCase());
      return { content: [{ type: 'text', text: JSON.stringify(result) }], structuredContent: result };
    });
  }

  tool('witness', WRITE, "Record a fingerprint of data, signed with this connection's key.", (dataHash) =>
    witness(context, connection, dataHash),
  );
  tool('verify', READ, "Look a fingerprint up among this organisation's witnesses.", (dataHash) => {
    const { witnesses } = listWitnesses(context, connection.contract, { dataHash });
    return { witnessed: witnesses.length > 0, witnesses };
  });
  return server;
}

export function mcpRoutes(context: Context, provider: Provider): Router {
  return Router()
    .get('/.well-known/oauth-protected-resource{/mcp}', (_request, response) => {
      response.json({
        resource: mcpResource(context),
        authorization_servers: [context.origin],
        // MCP clients ask for what is listed here, and need offline_access to stay connected.
        scopes_supported: [READ, WRITE, 'offline_access'],
        bearer_methods_supported: ['header'],
      });
    })
    .all('/mcp', json(), async (request, response) => {
      const { grantId, scopes } = await requireBearer(context, provider, request, mcpResource(context));
      const connection = findConnection(context, 'grantId', grantId);
      if (!connection) throw new HttpError(401, 'This connection has ended.');
      if (request.method !== 'POST') throw new HttpError(405, 'This server keeps no stream open.', { Allow: 'POST' });
      const server = serverFor(context, connection, scopes);
      const transport = new StreamableHTTPServerTransport({ sessionIdGenerator: undefined, enableJsonResponse: true });
      response.on('close', () => void server.close());
      await server.connect(transport);
      await transport.handleRequest(request, response, request.body);
    });
}
