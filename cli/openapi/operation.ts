import { z } from 'zod';
import type { Route } from '../../src/api/routes.ts';
import type { Description } from './description.ts';
import type { DocumentReader } from './document-reader.ts';

/** What a file says about one route. `query`, `body` and each `schema` are JSON Schemas. */
export interface Operation {
  query: unknown;
  body: unknown;
  /** One for each status that means success. The schema is undefined if there is no JSON body. */
  answers: { status: string; schema: unknown }[];
  security: unknown;
}

const MAX_URL_LENGTH = 500;
const PLACEHOLDER = /\{([^{}]*)\}/g;

const urlPart = z.coerce.string().max(MAX_URL_LENGTH);
const server = z.object({ url: urlPart, variables: z.record(z.string(), z.object({ default: urlPart })).optional() });
const list = z.array(z.unknown()).default([]);
const pathItem = z.looseObject({ parameters: list, servers: list });
const operation = z.object({
  parameters: list,
  servers: list,
  requestBody: z.unknown().optional(),
  responses: z.record(z.string(), z.unknown()).default({}),
  security: z.unknown().optional(),
});
const parameter = z.object({
  name: z.string(),
  in: z.string(),
  required: z.boolean().optional(),
  schema: z.unknown().optional(),
});
const withContent = z.object({
  content: z.record(z.string(), z.object({ schema: z.unknown().optional() })).optional(),
});

/** Two paths are the same route whatever they call their parameters. */
function normalisePath(path: string): string {
  return path.replace(PLACEHOLDER, '{}').replace(/\/$/, '');
}

/** The path of a server's URL, such as `/v1`, which stands before every path of the file. */
function pathPrefixOf({ url, variables }: z.infer<typeof server>): string {
  const filledIn = url.replace(PLACEHOLDER, (_, name: string) => variables?.[name]?.default ?? '');
  const withoutOrigin = filledIn.replace(/^(\w*:)?\/\/[^/]*|^\./, '');
  return withoutOrigin.replace(/^(?!\/)/, '/').replace(/\/$/, '');
}

/** `levels` are the `servers` of the operation, of its path and of the file. The nearest that has any applies. */
function pathPrefixes(reader: DocumentReader, levels: unknown[][]): string[] {
  const servers = levels.find((level) => level.length > 0);
  return servers?.map((one) => pathPrefixOf(reader.read(server, one))) ?? [''];
}

function contentSchema(reader: DocumentReader, node: unknown, mediaType: RegExp): unknown {
  const { content = {} } = reader.readResolved(withContent, node ?? {});
  const matching = Object.entries(content).find(([type]) => mediaType.test(type))?.[1];
  return (matching ?? content['*/*'])?.schema;
}

function answersOf(reader: DocumentReader, responses: Record<string, unknown>): Operation['answers'] {
  const answer = (status: string): Operation['answers'][number] => ({
    status,
    schema: contentSchema(reader, responses[status], /json/),
  });
  const successes = Object.keys(responses)
    .filter((status) => /^2(\d\d|XX)$/i.test(status))
    .map(answer);
  // nestjs-zod puts the success under `default`. Beside a success that has a body, `default` is the error.
  return successes.some(({ schema }) => schema !== undefined) ? successes : [answer('default')];
}

/** The query parameters as the schema of one object, so that they can be compared like a body. */
function querySchema(reader: DocumentReader, parameters: unknown[]): object {
  const inQuery = parameters.map((one) => reader.readResolved(parameter, one)).filter((one) => one.in === 'query');
  return {
    properties: Object.fromEntries(inQuery.map(({ name, schema }) => [name, schema])),
    required: inQuery.filter(({ required }) => required).map(({ name }) => name),
  };
}

export function findOperation(reader: DocumentReader, description: Description, route: Route): Operation | undefined {
  const wanted = normalisePath(route.path);
  for (const [path, node] of Object.entries(description.paths)) {
    if (!wanted.endsWith(normalisePath(path))) continue;
    const item = reader.readResolved(pathItem, node);
    const method = item[route.method.toLowerCase()];
    if (!method) continue;

    const described = reader.read(operation, method);
    const prefixes = pathPrefixes(reader, [described.servers, item.servers, description.servers]);
    // Accounts is called at the root of its origin. For chain-api, the chainApiUrl setting can supply the prefix.
    if (route.service) prefixes.push('');
    if (!prefixes.some((prefix) => normalisePath(prefix + path) === wanted)) continue;

    return {
      query: querySchema(reader, [...item.parameters, ...described.parameters]),
      body: contentSchema(reader, described.requestBody, route.form ? /urlencoded/ : /json/),
      answers: route.answer ? answersOf(reader, described.responses) : [],
      security: described.security ?? description.security,
    };
  }
  return undefined;
}
