import { NodeStreamableHTTPServerTransport, toNodeHandler, toWebRequest } from '@modelcontextprotocol/node';
import { createMcpHandler, isLegacyRequest, McpServer, type CallToolResult } from '@modelcontextprotocol/server';
import type { Request, Response } from 'express';
import { z } from 'zod';
import { listWitnesses, recordWitness } from '../chain/witnesses.ts';
import type { Context } from '../context.ts';
import type { Connection } from '../oauth/connections.ts';
import { READ, WRITE } from '../oauth/names.ts';

const inputSchema = z.object({
  dataHash: z
    .string()
    .regex(/^[0-9a-fA-F]{64}$/, 'must be 64 hex characters')
    .describe('The SHA-256 of the data, in hex'),
});

function serverFor(context: Context, connection: Connection, scopes: Set<string>): McpServer {
  const server = new McpServer(
    { name: 'witnium-sandbox', version: '1.0.0' },
    { capabilities: { tools: { listChanged: false } } },
  );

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

  const key = { publicKey: connection.signingKey, privateKey: connection.privateKey };
  tool('witness', WRITE, "Record a fingerprint of data, signed with this connection's key.", (dataHash) =>
    recordWitness(context, connection.contract, key, dataHash),
  );
  tool('verify', READ, "Look a fingerprint up among this organisation's witnesses.", (dataHash) => {
    const { witnesses } = listWitnesses(context, connection.contract, { dataHash });
    return { witnessed: witnesses.length > 0, witnesses };
  });
  return server;
}

/** Answers one request, in protocol 2026-07-28 or an earlier one. */
export async function serveTools(
  context: Context,
  connection: Connection,
  scopes: Set<string>,
  request: Request,
  response: Response,
): Promise<void> {
  const body: unknown = request.body;
  if (await isLegacyRequest(await toWebRequest(request, body), body)) {
    // The library's own fallback would answer with an event stream, where scripts expect JSON.
    const server = serverFor(context, connection, scopes);
    const transport = new NodeStreamableHTTPServerTransport({
      sessionIdGenerator: undefined,
      enableJsonResponse: true,
    });
    response.on('close', () => void server.close());
    await server.connect(transport);
    return transport.handleRequest(request, response, body);
  }
  const handler = createMcpHandler(() => serverFor(context, connection, scopes), { legacy: 'reject' });
  response.on('close', () => void handler.close());
  await toNodeHandler(handler)(request, response, body);
}
