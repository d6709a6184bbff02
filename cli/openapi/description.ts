import { z } from 'zod';
import type { Route } from '../../src/api/routes.ts';
import { parseDocument } from './parse-document.ts';

export type Service = 'accounts' | 'chain-api';

/** Every path is looked at for every route. */
const MAX_PATHS = 5000;

const openApi = z.looseObject({
  openapi: z.coerce.string().regex(/^3\b/),
  info: z.object({ title: z.string() }).optional().catch(undefined),
  servers: z.array(z.unknown()).default([]),
  security: z.unknown().optional(),
  paths: z.record(z.string(), z.unknown()),
  /** Written by the `openapi` command, whose one file holds both services. */
  'x-services': z
    .array(z.enum(['accounts', 'chain-api']))
    .max(2)
    .optional(),
});
export type Description = z.infer<typeof openApi>;

export const serviceOf = (route: Route): Service => (route.service === 'chain' ? 'chain-api' : 'accounts');

export function asDescription(document: unknown, name = 'This'): Description {
  const parsed = openApi.safeParse(document);
  if (!parsed.success) {
    const member = String(parsed.error.issues[0]?.path[0] ?? 'openapi');
    throw new Error(`${name} is not an OpenAPI 3 file: its "${member}" is missing or wrong.`);
  }
  if (Object.keys(parsed.data.paths).length > MAX_PATHS) {
    throw new Error(`${name} is too long: it has more than ${MAX_PATHS} paths.`);
  }
  return parsed.data;
}

export function parseDescription(bytes: Uint8Array, name: string): Description {
  return asDescription(parseDocument(bytes, name), name);
}

/** The services that a file's own name, title or paths show it to describe, if they do. */
function evidentServices({ info, paths, ...description }: Description, fileName = ''): Service[] | undefined {
  if (description['x-services']) return description['x-services'];
  for (const label of [fileName, info?.title ?? '']) {
    if (/accounts/i.test(label)) return ['accounts'];
    // "WitniumChain API" could be either.
    if (/\bchain[-_ ]?api/i.test(label)) return ['chain-api'];
  }
  return Object.keys(paths).some((path) => /\/(orgs|auth\/login)$/.test(path)) ? ['accounts'] : undefined;
}

/** Which services each file describes. If none is evidently accounts', the first doubtful one is taken to be. */
export function servicesOf(descriptions: Description[], fileNames: string[] = []): Service[][] {
  const evident = descriptions.map((description, index) => evidentServices(description, fileNames[index]));
  const indexOfAccounts = evident.flat().includes('accounts') ? -1 : evident.indexOf(undefined);
  return evident.map((services, index) => services ?? [index === indexOfAccounts ? 'accounts' : 'chain-api']);
}
