// A scripted list of witnesses, for screen tests.
import { vi } from 'vitest';
import { tokenStore } from '../../src/api/oauth/token-store.ts';
import type { Witness } from '../../src/api/shapes.ts';
import { ADDRESS, RECORD, serve } from './render.tsx';

export const MCP_URL = 'https://witnium.example/mcp';

export function daysAgo(days: number) {
  const now = new Date();
  return new Date(now.getFullYear(), now.getMonth(), now.getDate() - days, 0, 0, 1);
}

/** The witness of the day that lies `day` days back. Its fingerprint starts with that number. */
export function witnessOf(day: number, change: Partial<Witness> = {}): Witness {
  const [id, dataHash] = [`id-${day}`, String(day).padStart(4, '0').padEnd(64, 'a')];
  const payload = JSON.stringify({ contract: ADDRESS, intentId: id, dataHash });
  const signed = { signerPublicKey: RECORD.signingPublicKey, signature: 'c'.repeat(128) };
  return { id, dataHash, payload, ...signed, status: 'sealed', createdAt: daysAgo(day).toISOString(), ...change };
}

/** One witness on each of the last days, newest first. */
export const days = (length: number) => Array.from({ length }, (_, day) => witnessOf(day));

export const ORDERS: [string, Witness[]][] = [
  ['newest first', days(60)],
  ['oldest first', days(60).toReversed()],
  ['in no order', days(60).map((_, index, all) => all[(index * 37 + 11) % 60])],
];

export const NOT_ALL_FINISHED = [
  witnessOf(0, { status: 'pending' }),
  witnessOf(1, { status: 'failed' }),
  witnessOf(2, { status: 'anchored' }),
];

/** Lists the witnesses in the order given, 25 to a page, and ignores every filter. Returns each request's parameters. */
export function serveList(witnesses: Witness[], answers: Parameters<typeof serve>[0] = {}) {
  tokenStore.access = { userId: RECORD.account!.userId!, token: 'token' };
  const config = { witnesses: true, chainApiUrl: 'http://localhost', oauthClientId: 'dashboard', mcpUrl: MCP_URL };
  serve({ 'GET /config.json': config, ...answers });
  const otherRoutes = globalThis.fetch;
  const requests: URLSearchParams[] = [];
  vi.stubGlobal('fetch', async (url: string, init: RequestInit) => {
    if (!url.includes('/v5/')) return otherRoutes(url, init);
    const { searchParams } = new URL(url);
    requests.push(searchParams);
    const start = Number(searchParams.get('cursor'));
    const nextCursor = start + 25 < witnesses.length ? String(start + 25) : null;
    return Response.json({ witnesses: witnesses.slice(start, start + 25), nextCursor });
  });
  return requests;
}
