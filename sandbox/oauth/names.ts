import type { Context } from '../context.ts';

export const DASHBOARD_CLIENT = 'witnium-dashboard';
export const REFRESH_COOKIE = 'wac_refresh';
export const READ = 'witnesses:read';
export const WRITE = 'witnesses:write';

export const SCOPES = ['openid', 'offline_access', READ, WRITE];

export function ourScopes(scope: string | null | undefined): string[] {
  return [...new Set(scope?.split(/[\s,]+/))].filter((name) => SCOPES.includes(name));
}

export function witnessScopes(scope: string | null | undefined): string[] {
  return ourScopes(scope).filter((name) => name === READ || name === WRITE);
}

export function mcpResource({ origin }: Context): string {
  return `${origin}/mcp`;
}

export function apiResource({ origin }: Context): string {
  return `${origin}/v5`;
}
