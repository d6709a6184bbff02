import { z } from 'zod';
import type { Route } from '../../src/api/routes.ts';
import { servers, type Description } from './description.ts';
import { read, resolve } from './schema-shape.ts';

/** The JSON Schemas that a file gives for one route. */
export interface Operation {
  query: unknown;
  body: unknown;
  /** One for each status that means success. The schema is absent where there is no JSON body. */
  answers: { status: string; schema: unknown }[];
}

const parameters = z.array(z.unknown()).default([]);
const pathItem = z.looseObject({ parameters, servers });
const operation = z.object({
  parameters,
  servers,
  requestBody: z.unknown().optional(),
  responses: z.record(z.string(), z.unknown()).default({}),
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

const anonymous = (path: string): string => path.replace(/\{[^}]*\}/g, '{}').replace(/\/$/, '');

/** The paths that stand before every path of the file. The nearest `servers` applies. */
function prefixes(...levels: z.infer<typeof servers>[]): string[] {
  return (levels.find((level) => level?.length) ?? [{ url: '' }]).map(({ url, variables }) =>
    url
      .replace(/\{([^}]*)\}/g, (_, name: string) => variables?.[name]?.default ?? '')
      .replace(/^(\w*:)?\/\/[^/]*|^\./, '')
      .replace(/^(?!\/)/, '/')
      .replace(/\/$/, ''),
  );
}

function contentSchema(description: Description, node: unknown, mediaType: RegExp): unknown {
  const { content = {} } = read(withContent, resolve(description, node ?? {}));
  return (Object.entries(content).find(([type]) => mediaType.test(type))?.[1] ?? content['*/*'])?.schema;
}

function answersOf(description: Description, responses: Record<string, unknown>): Operation['answers'] {
  const answer = (status: string): Operation['answers'][number] => ({
    status,
    schema: contentSchema(description, responses[status], /json/),
  });
  const successes = Object.keys(responses)
    .filter((status) => status.startsWith('2'))
    .map(answer);
  // nestjs-zod puts the success under `default`. Beside a success that has a body, `default` is the error.
  return successes.some(({ schema }) => schema !== undefined) ? successes : [answer('default')];
}

export function findOperation(description: Description, route: Route): Operation | undefined {
  const wanted = anonymous(route.path);
  for (const [path, node] of Object.entries(description.paths)) {
    if (!wanted.endsWith(anonymous(path))) continue;
    const item = read(pathItem, resolve(description, node));
    const found = item[route.method.toLowerCase()];
    if (!found) continue;
    const described = read(operation, found);
    // Accounts is called at the root of its origin, while the chainApiUrl setting can hold a path.
    const before = [...prefixes(described.servers, item.servers, description.servers), ...(route.service ? [''] : [])];
    if (!before.some((prefix) => anonymous(prefix + path) === wanted)) continue;
    const query = [...item.parameters, ...described.parameters]
      .map((one) => read(parameter, resolve(description, one)))
      .filter((one) => one.in === 'query');
    return {
      query: {
        properties: Object.fromEntries(query.map(({ name, schema }) => [name, schema])),
        required: query.filter(({ required }) => required).map(({ name }) => name),
      },
      body: contentSchema(description, described.requestBody, route.form ? /urlencoded/ : /json/),
      answers: route.answer ? answersOf(description, described.responses) : [],
    };
  }
  return undefined;
}
