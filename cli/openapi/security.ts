import { z } from 'zod';
import type { Route } from '../../src/api/routes.ts';
import { excerpt } from '../terminal.ts';
import type { DocumentReader } from './document-reader.ts';

/** A list of alternatives. Each names the schemes that must all be satisfied. */
const requirements = z.array(z.record(z.string(), z.unknown())).default([]);
const securityScheme = z.object({
  type: z.string(),
  in: z.string().optional(),
  name: z.string().optional(),
  scheme: z.string().optional(),
});

const COOKIE = 'a cookie';
const BEARER = 'a bearer token';

function credentialOf(reader: DocumentReader, schemeName: string): string {
  const pointer = `#/components/securitySchemes/${schemeName.replaceAll('~', '~0').replaceAll('/', '~1')}`;
  const { type, in: place, name, scheme } = reader.readResolved(securityScheme, reader.target(pointer));
  if (type === 'apiKey' && place === 'cookie') return COOKIE;
  const isBearer = type === 'oauth2' || type === 'openIdConnect' || scheme?.toLowerCase() === 'bearer';
  return isBearer ? BEARER : `the credential "${excerpt(name ?? schemeName)}"`;
}

function credentialsSentTo({ auth, service }: Route): string[] {
  if (auth === 'none') return [];
  if (auth === 'session') return [COOKIE];
  // The browser adds the session cookie to every request to accounts.
  return service ? [BEARER] : [BEARER, COOKIE];
}

/** Why the client's credentials do not meet an operation's `security`, or undefined if they do. */
export function securityProblem(reader: DocumentReader, route: Route, security: unknown): string | undefined {
  const alternatives = reader
    .read(requirements, security)
    .map((schemes) => Object.keys(schemes).map((name) => credentialOf(reader, name)));
  const sent = credentialsSentTo(route);
  const isMet = alternatives.length === 0 || alternatives.some((needed) => needed.every((one) => sent.includes(one)));
  if (isMet) return undefined;
  const wanted = excerpt(alternatives.map((needed) => needed.join(' and ')).join(' or '));
  return `is ${wanted} in the API, and the client sends ${sent[0] ?? 'nothing'}`;
}
