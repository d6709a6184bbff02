import { z } from 'zod';
import { routes, type Route } from '../src/api/routes.ts';
import { resolve, shapeOf, type Shape } from './schema-shape.ts';

const openApi = z.object({ openapi: z.string(), paths: z.record(z.string(), z.unknown()) });
const parameters = z.array(z.unknown()).default([]);
const pathItem = z.looseObject({ parameters });
const operation = z.object({
  parameters,
  requestBody: z.unknown().optional(),
  responses: z.record(z.string(), z.unknown()).default({}),
});
const parameter = z.object({
  name: z.string(),
  in: z.string(),
  required: z.boolean().optional(),
  schema: z.unknown().optional(),
});
const withContent = z.object({ content: z.record(z.string(), z.object({ schema: z.unknown().optional() })) });

type Part = 'query' | 'body' | 'answer';

const anonymous = (path: string): string => path.replace(/\{[^}]*\}/g, '{}').replace(/\/$/, '');

function contentShape(document: unknown, node: unknown, mediaType: RegExp): Shape {
  const content = withContent.safeParse(resolve(document, node)).data?.content ?? {};
  return shapeOf(document, Object.entries(content).find(([type]) => mediaType.test(type))?.[1].schema);
}

function describedShapes(document: unknown, route: Route): Record<Part, Shape> | undefined {
  const parsed = openApi.safeParse(document).data;
  if (!parsed) throw new Error('This is not an OpenAPI 3 file: it has no "openapi" or no "paths".');
  const method = route.method.toLowerCase();
  const item = Object.entries(parsed.paths)
    .filter(([path]) => anonymous(path) === anonymous(route.path))
    .map(([, node]) => pathItem.parse(resolve(document, node)))
    .find((candidate) => candidate[method]);
  if (!item) return undefined;
  const described = operation.parse(item[method]);
  const query = [...item.parameters, ...described.parameters]
    .map((node) => parameter.parse(resolve(document, node)))
    .filter((candidate) => candidate.in === 'query');
  return {
    query: shapeOf(document, {
      properties: Object.fromEntries(query.map(({ name, schema }) => [name, schema])),
      required: query.filter(({ required }) => required).map(({ name }) => name),
    }),
    body: contentShape(document, described.requestBody, route.form ? /urlencoded/ : /json/),
    answer: contentShape(
      document,
      Object.entries(described.responses).find(([status]) => status.startsWith('2'))?.[1],
      /json/,
    ),
  };
}

/** Whatever one side can send, the other must take. `typed` is false where everything travels as text. */
function differences(ours: Shape, theirs: Shape, at: string, weSend: boolean, typed: boolean): string[] {
  const [sender, receiver] = weSend ? [ours, theirs] : [theirs, ours];
  if (typed && receiver.types.size && [...sender.types].some((type) => !receiver.types.has(type))) {
    return [`${at} is ${[...ours.types].join(' or ')} in the client, and ${[...theirs.types].join(' or ')} in the API`];
  }
  const unsent = weSend ? [...theirs.required].filter((name) => !ours.required.has(name)) : [];
  return [
    ...[...ours.members].flatMap(([name, member]) => {
      const other = theirs.members.get(name);
      if (!other) return `${at}.${name} is not in the API`;
      const unpromised = !weSend && ours.required.has(name) && !theirs.required.has(name);
      return [
        ...(unpromised ? [`${at}.${name} is optional in the API, and the client needs it`] : []),
        ...differences(member(), other(), `${at}.${name}`, weSend, typed),
      ];
    }),
    ...unsent.map((name) => `${at}.${name} is required by the API, and the client may not send it`),
    ...(ours.items && theirs.items ? differences(ours.items(), theirs.items(), `${at}[]`, weSend, typed) : []),
  ];
}

/** One line per missing route and per differing field. A route may be in any of the documents. */
export function checkApi(documents: unknown[], table: Record<string, Route> = routes): string[] {
  return Object.values(table).flatMap((route) => {
    const name = `${route.method} ${route.path}`;
    const described = documents.map((document) => describedShapes(document, route)).find(Boolean);
    if (!described) {
      const notes = [route.source[0] === 'P' ? 'published' : 'assumed', ...(route.service ? ['on chain-api'] : [])];
      return `missing  ${name} (${notes.join(', ')})`;
    }
    return (['query', 'body', 'answer'] as const).flatMap((part) => {
      const schema = route[part];
      if (!schema && part === 'answer') return [];
      const ours = shapeOf({}, schema && z.toJSONSchema(schema, { io: 'input' }));
      const typed = part === 'answer' || (part === 'body' && !route.form);
      return differences(ours, described[part], part, part !== 'answer', typed).map(
        (line) => `differs  ${name}: ${line}`,
      );
    });
  });
}
