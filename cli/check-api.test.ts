import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { routes, type Route } from '../src/api/routes.ts';
import { scratchFolder } from '../test/support/sandbox.ts';
import { checkApi } from './check-api.ts';

const json = (schema: unknown) => ({ content: { 'application/json': { schema } } });
const text = { type: 'string' };
const object = (properties: object, required = Object.keys(properties)) => ({ type: 'object', properties, required });

/** Written apart from the route table, in the style of a generated OpenAPI 3.0 file. */
function described() {
  const session = object({
    id: text,
    clientName: { ...text, nullable: true },
    redirectUri: text,
    scopes: { type: 'array', items: text },
    signingKey: text,
    createdAt: text,
    lastUsedAt: text,
  });
  const body = {
    orgName: text,
    adminEmail: text,
    adminPassword: text,
    ownerPublicKey: text,
    initialSigningPublicKey: text,
  };
  return structuredClone({
    openapi: '3.0.3',
    paths: {
      '/v1/orgs': {
        post: {
          requestBody: json({ allOf: [{ $ref: '#/components/schemas/NewOrg' }, object({ captchaToken: text }, [])] }),
          responses: { 200: { $ref: '#/components/responses/Org' } },
        },
      },
      '/v1/auth/verify': {
        get: { parameters: [{ name: 'token', in: 'query', required: true, schema: text }], responses: {} },
      },
      '/v1/oauth/sessions': {
        get: {
          responses: {
            200: json(object({ sessions: { type: 'array', items: { $ref: '#/components/schemas/Session' } } })),
          },
        },
      },
      '/v1/oauth/sessions/{sessionId}': { delete: { responses: { 204: {} } } },
    },
    components: {
      schemas: { NewOrg: object(body), Session: session },
      responses: {
        Org: json(
          object({ orgId: text, userId: text, contractAddress: text, contractVersion: text, emailVerifyToken: text }),
        ),
      },
    },
  });
}
const { createOrg, verifyEmail, listSessions, revokeSession } = routes;
const check = (document: unknown) => checkApi([document], { createOrg, verifyEmail, listSessions, revokeSession });

test('a document that agrees gives no lines, whatever its references and parameter names', () => {
  expect(check(described())).toEqual([]);
});

test('each missing route and differing field gets a line', () => {
  const document = described();
  const { NewOrg, Session } = document.components.schemas;
  Reflect.deleteProperty(document.paths, '/v1/oauth/sessions/{sessionId}');
  Reflect.deleteProperty(NewOrg.properties, 'orgName');
  NewOrg.required = ['plan'];
  document.paths['/v1/auth/verify'].get.parameters[0].name = 'code';
  Object.assign(Session.properties, { createdAt: { type: 'integer' }, id: { ...text, nullable: true } });
  Session.required = Session.required.filter((name) => name !== 'signingKey');
  expect(check(document)).toEqual([
    'differs  POST /v1/orgs: body.orgName is not in the API',
    'differs  POST /v1/orgs: body.plan is required by the API, and the client may not send it',
    'differs  GET /v1/auth/verify: query.token is not in the API',
    'differs  GET /v1/auth/verify: query.code is required by the API, and the client may not send it',
    'differs  GET /v1/oauth/sessions: answer.sessions[].id is string in the client, and string or null in the API',
    'differs  GET /v1/oauth/sessions: answer.sessions[].signingKey is optional in the API, and the client needs it',
    'differs  GET /v1/oauth/sessions: answer.sessions[].createdAt is string in the client, and number in the API',
    'missing  DELETE /v1/oauth/sessions/{id} (assumed)',
  ]);
});

test('the command exits 0 on agreement, 1 on differences and 2 on a file that it cannot read', () => {
  const paths = {};
  for (const { path, method, query, body, answer, form } of Object.values<Route>(routes)) {
    const schemaOf = (schema) => z.toJSONSchema(schema, { io: 'input' });
    (paths[path] ??= {})[method.toLowerCase()] = {
      parameters: Object.keys(query?.shape ?? {}).map((name) => ({ name, in: 'query' })),
      requestBody: body && {
        content: { [form ? 'application/x-www-form-urlencoded' : 'application/json']: { schema: schemaOf(body) } },
      },
      responses: { 200: answer ? json(schemaOf(answer)) : {} },
    };
  }
  const file = join(scratchFolder(), 'openapi.json');
  const results = [JSON.stringify({ openapi: '3.1.0', paths }), JSON.stringify(described()), 'openapi: 3.1.0'].map(
    (content) => {
      writeFileSync(file, content);
      const { status, stdout, stderr } = spawnSync('npm', ['run', '--silent', 'check-api', '--', file], {
        encoding: 'utf8',
      });
      return [status, stdout + stderr];
    },
  );
  expect(results).toEqual([
    [0, expect.stringContaining('agrees')],
    [1, expect.stringContaining('missing  POST /v1/keys (published)')],
    [2, expect.stringContaining('is not JSON')],
  ]);
});
