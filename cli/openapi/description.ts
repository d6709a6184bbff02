import { parse } from 'yaml';
import { z } from 'zod';
import type { Route } from '../../src/api/routes.ts';
import { messageOf } from '../terminal.ts';

export type Service = 'accounts' | 'chain-api';

export const servers = z
  .array(
    z.object({ url: z.string(), variables: z.record(z.string(), z.object({ default: z.coerce.string() })).optional() }),
  )
  .optional();

const openApi = z.looseObject({
  openapi: z.coerce.string().regex(/^3\b/),
  info: z.object({ title: z.string() }).optional().catch(undefined),
  servers,
  paths: z.record(z.string(), z.unknown()),
  /** Written by the `openapi` command, whose one file holds both services. */
  'x-services': z.array(z.enum(['accounts', 'chain-api'])).optional(),
});
export type Description = z.infer<typeof openApi>;

export const serviceOf = (route: Route): Service => (route.service === 'chain' ? 'chain-api' : 'accounts');

export function asDescription(document: unknown, name = 'This'): Description {
  const parsed = openApi.safeParse(document);
  if (parsed.success) return parsed.data;
  const member = String(parsed.error.issues[0]?.path[0] ?? 'openapi');
  throw new Error(`${name} is not an OpenAPI 3 file: its "${member}" is missing or wrong.`);
}

/** JSON is YAML too. */
export function parseDescription(text: string, name: string): Description {
  let document: unknown;
  try {
    document = parse(text, { merge: true, uniqueKeys: false, maxAliasCount: 10_000, logLevel: 'error' });
  } catch (error) {
    throw new Error(`${name} is not JSON or YAML: ${messageOf(error).split(/:?\n/)[0]}.`, { cause: error });
  }
  return asDescription(document, name);
}

function evidentServices({ info, paths, ...description }: Description, fileName = ''): Service[] | undefined {
  if (description['x-services']) return description['x-services'];
  for (const label of [fileName, info?.title ?? '']) {
    if (/accounts/i.test(label)) return ['accounts'];
    // "WitniumChain API" could be either.
    if (/\bchain[-_ ]?api/i.test(label)) return ['chain-api'];
  }
  return Object.keys(paths).some((path) => /\/(orgs|auth\/login)$/.test(path)) ? ['accounts'] : undefined;
}

/** Which service each file describes: by its name, its title or its paths, and failing those, accounts comes first. */
export function servicesOf(descriptions: Description[], fileNames: string[] = []): Service[][] {
  const evident = descriptions.map((description, index) => evidentServices(description, fileNames[index]));
  const accountsAt = evident.flat().includes('accounts') ? -1 : evident.indexOf(undefined);
  return evident.map((services, index) => services ?? [index === accountsAt ? 'accounts' : 'chain-api']);
}
