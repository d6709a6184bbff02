import { routes, type Route, type Source } from '../../src/api/routes.ts';
import { clientSchema } from './client-schema.ts';
import { serviceOf } from './description.ts';

const SOURCE_IN_WORDS: Record<Source, string> = {
  P: 'published by Witnium (P)',
  A: 'assumed by the dashboard (A)',
  part: 'partly published and partly assumed',
};
const CHAIN_API = {
  url: '{chainApiUrl}',
  description: 'chain-api, at the chainApiUrl of config.json',
  variables: { chainApiUrl: { default: 'https://api.witniumchain.com' } },
};
const TEXT = { type: 'string' };

function parametersOf({ path, query, auth, method }: Route): object[] {
  const { properties = {}, required = [] } = query ? clientSchema(query) : {};
  return [
    ...[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({ name, in: 'path', required: true, schema: TEXT })),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: 'query',
      required: required.includes(name),
      schema,
    })),
    ...(auth === 'bearer' && method === 'POST'
      ? [{ name: 'Idempotency-Key', in: 'header', required: true, schema: TEXT }]
      : []),
  ];
}

function responsesOf({ form, answer }: Route): object {
  const refusal = { $ref: '#/components/responses/Refusal' };
  if (form) return { '3XX': { description: 'A redirect that leads the browser back to the agent.' }, '4XX': refusal };
  const success = answer
    ? {
        description: 'Success. Other members are ignored.',
        content: { 'application/json': { schema: clientSchema(answer) } },
      }
    : { description: 'Success. The body is not read.' };
  return { 200: success, '4XX': refusal };
}

function operationOf(operationId: string, route: Route): object {
  const [path, shape] = route.source;
  const mediaType = route.form ? 'application/x-www-form-urlencoded' : 'application/json';
  return {
    operationId,
    tags: [serviceOf(route)],
    description: `The path is ${SOURCE_IN_WORDS[path]}. The shapes are ${SOURCE_IN_WORDS[shape]}.`,
    'x-source': { path, shape },
    ...(route.service && { servers: [CHAIN_API] }),
    security: route.auth === 'none' ? [] : [{ [route.auth]: [] }],
    parameters: parametersOf(route),
    ...(route.body && {
      requestBody: { required: true, content: { [mediaType]: { schema: clientSchema(route.body) } } },
    }),
    responses: responsesOf(route),
  };
}

/** The route table as OpenAPI 3.1. */
export function openApiDocument(version: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [name, route] of Object.entries<Route>(routes)) {
    (paths[route.path] ??= {})[route.method.toLowerCase()] = operationOf(name, route);
  }
  const message = { anyOf: [TEXT, { type: 'array', items: TEXT }] };
  return {
    openapi: '3.1.0',
    info: {
      title: 'What the WitniumChain dashboard needs',
      version,
      description:
        'This is the dashboard’s own route table, and not a description of Witnium’s servers. On each operation, x-source marks the path and the shapes: P is published by Witnium, A is assumed, and "part" is some of each. The OAuth endpoints come from discovery, and are not listed.',
    },
    'x-services': ['accounts', 'chain-api'],
    servers: [{ url: '/', description: 'accounts, on the origin that serves the dashboard' }],
    paths,
    components: {
      securitySchemes: {
        session: { type: 'apiKey', in: 'cookie', name: 'wac_session' },
        bearer: {
          type: 'http',
          scheme: 'bearer',
          description: 'An OAuth access token with the scopes of config.json.',
        },
      },
      responses: {
        Refusal: {
          description: 'A refusal, with its reason.',
          content: { 'application/json': { schema: { type: 'object', properties: { message } } } },
        },
      },
    },
  };
}
