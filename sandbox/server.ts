import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { RequestHandler } from 'express';
import { z } from 'zod';
import { createApp } from './app.ts';
import type { Context, Profile } from './context.ts';
import { Database } from './database.ts';

export const DEFAULT_BASE = '/dashboard/';

export interface SandboxOptions {
  /** 0 picks a free one. */
  port: number;
  dataFolder: string;
  /** Serves the dashboard: a build, or the dev server. */
  dashboard?: RequestHandler;
  base?: string;
  /** The origin of a proxy in front, on `localhost` too. */
  origin?: string;
  /** Not yet listening. For a caller that has to share it, as hot reload does. */
  server?: Server;
  now?: () => number;
  profile?: Profile;
  blockMs?: number;
  /** For tests, which need not pay for argon2id's default cost. */
  passwordCost?: Context['passwordCost'];
  /** For tests, which need not wait for a new RSA key: a private JWK, as JSON. */
  signingJwk?: string;
}

export interface Sandbox extends Context {
  port: number;
  close: () => Promise<void>;
}

export async function startSandbox(options: SandboxOptions): Promise<Sandbox> {
  const db = new Database(options.dataFolder);
  const server = (options.server ?? createServer()).listen(options.port, '127.0.0.1');
  await once(server, 'listening');
  const { port } = z.object({ port: z.number() }).parse(server.address());
  const context: Context = {
    db,
    origin: options.origin ?? `http://localhost:${port}`,
    base: options.base ?? DEFAULT_BASE,
    now: options.now ?? Date.now,
    profile: options.profile ?? 'full',
    chain: { blockMs: options.blockMs ?? 0 },
    passwordCost: options.passwordCost,
  };
  server.on('request', createApp(context, options.dashboard, options.signingJwk));

  async function close(): Promise<void> {
    server.close().closeAllConnections();
    await once(server, 'close');
    db.close();
  }
  return { ...context, port, close };
}
