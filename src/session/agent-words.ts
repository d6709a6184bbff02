import { DEFAULT_SCOPES, type ScopeNames } from '../api/shapes.ts';
import { inert } from '../lib/inert.ts';

const STANDARD_SCOPES = new Map([
  ['offline_access', 'Stay connected until you disconnect it'],
  ['openid', 'Know which account approved it'],
  ['email', 'See your email address'],
  ['profile', 'See your profile'],
]);

/** Undefined for a scope that this dashboard does not know. `names` is the `scopes` setting of config.json. */
export function scopeInWords(scope: string, { read, write }: ScopeNames = DEFAULT_SCOPES): string | undefined {
  if (scope === read && scope === write) return 'Read witnesses, and record them in your organisation’s name';
  if (scope === write) return 'Record witnesses in your organisation’s name';
  if (scope === read) return 'Read your organisation’s witnesses';
  return STANDARD_SCOPES.get(scope);
}

export function agentName(name: string | null | undefined): string {
  return inert(name ?? '', 80) || 'Unnamed agent';
}

const LOOPBACK_HOST = /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/;

/** Where an approval is sent. */
export interface Destination {
  kind: 'web' | 'unencrypted' | 'loopback' | 'app' | 'invalid';
  /** The host in its ASCII form, so that look-alike letters show; for an app, its scheme. */
  name: string;
}

export function destinationOf(redirectUri: string): Destination {
  try {
    const { protocol, host, hostname } = new URL(redirectUri);
    if (protocol !== 'https:' && protocol !== 'http:') return { kind: 'app', name: `${protocol}//` };
    if (LOOPBACK_HOST.test(hostname)) return { kind: 'loopback', name: host };
    return { kind: protocol === 'https:' ? 'web' : 'unencrypted', name: host };
  } catch {
    return { kind: 'invalid', name: 'an invalid address' };
  }
}

/** Whether these scopes may let an agent do anything with witnesses. Any but the standard ones may. */
export function grantsAnything(scopes: string[]): boolean {
  return scopes.some((scope) => !STANDARD_SCOPES.has(scope));
}

/** A client's id may be the https address of a document that describes it. Returns that address's host. */
export function describedAt(clientId: string): string | undefined {
  const { kind, name } = destinationOf(clientId);
  return /^https:/i.test(clientId) && kind !== 'invalid' ? name : undefined;
}
