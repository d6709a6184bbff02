import type { Context } from '../context.ts';

export const DASHBOARD_CLIENT = 'witnium-dashboard';
export const REFRESH_COOKIE = 'wac_refresh';
export const READ = 'witnesses:read';
export const WRITE = 'witnesses:write';

export const SCOPES = ['openid', 'offline_access', READ, WRITE];

export function mcpResource({ origin }: Context): string {
  return `${origin}/mcp`;
}

export function apiResource({ origin }: Context): string {
  return `${origin}/v5`;
}
