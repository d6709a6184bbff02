import { inert } from '../ui/inert.ts';

const SCOPES = new Map([
  ['witnesses:write', 'Record witnesses in your organisation’s name'],
  ['witnesses:read', 'Read your organisation’s witnesses'],
  ['offline_access', 'Stay connected until you disconnect it'],
  ['openid', 'Know which account approved it'],
  ['email', 'See your email address'],
  ['profile', 'See your profile'],
]);

/** Undefined for a scope that this dashboard does not know. */
export function scopeInWords(scope: string): string | undefined {
  return SCOPES.get(scope);
}

export function agentName(name: string | null | undefined): string {
  return inert(name ?? '', 80) || 'Unnamed agent';
}

export interface Destination {
  kind: 'web' | 'unencrypted' | 'loopback' | 'app' | 'invalid';
  /** The host in its ASCII form, so that look-alike letters show; for an app, its scheme. */
  name: string;
}

export function destinationOf(redirectUri: string): Destination {
  try {
    const { protocol, host, hostname } = new URL(redirectUri);
    if (protocol !== 'https:' && protocol !== 'http:') return { kind: 'app', name: `${protocol}//` };
    if (/^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)) return { kind: 'loopback', name: host };
    return { kind: protocol === 'https:' ? 'web' : 'unencrypted', name: host };
  } catch {
    return { kind: 'invalid', name: 'an invalid address' };
  }
}

/** Whether these permissions let an agent do anything with witnesses. One that is unknown here may. */
export function grantsAnything(scopes: string[]): boolean {
  return scopes.some((scope) => scope.startsWith('witnesses:') || !SCOPES.has(scope));
}

/** A client may be named by the https address of a document that describes it. This is that address's host. */
export function describedAt(clientId: string): string | undefined {
  const { kind, name } = destinationOf(clientId);
  return /^https:/i.test(clientId) && kind !== 'invalid' ? name : undefined;
}
