import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Validator } from '@seriousme/openapi-schema-validator';
import { stringify } from 'yaml';
import { routes } from '../src/api/routes.ts';
import { scratchFolder } from '../test/support/sandbox.ts';
import { checkApi, checkApiFiles } from './check-api.ts';
import { openApiDocument } from './openapi/write.ts';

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
  Session.required = Session.required.filter((name) => name !== 'id');
  expect(check(document)).toEqual([
    'differs  POST /v1/orgs: body.orgName is not in the API',
    'differs  POST /v1/orgs: body.plan is required by the API, and the client may not send it',
    'differs  GET /v1/auth/verify: query.token is not in the API',
    'differs  GET /v1/auth/verify: query.code is required by the API, and the client may not send it',
    'differs  GET /v1/oauth/sessions: answer.sessions[].id is optional in the API, and the client needs it',
    'differs  GET /v1/oauth/sessions: answer.sessions[].id is string in the client, and string or null in the API',
    'differs  GET /v1/oauth/sessions: answer.sessions[].createdAt is string or null in the client, and number in the API',
    'missing  DELETE /v1/oauth/sessions/{id} (assumed)',
  ]);
});

const { enrollTotp, login, listWitnesses } = routes;
const enrolment = object({ secret: text, otpauthUrl: text });
const ENROLL = 'POST /v1/account/mfa/totp/enroll';
const checkEnroll = (responses, rest = {}, path = enrollTotp.path) =>
  checkApi([{ openapi: '3.0.3', paths: { [path]: { post: { responses } } }, ...rest }], { enrollTotp });
const checkSecret = (secret) =>
  checkEnroll(
    { 200: json(object({ secret, otpauthUrl: text })) },
    { components: { schemas: { Text: text, Loop: { $ref: '#/components/schemas/Loop' } } } },
  );

function saved(name, content) {
  const file = join(scratchFolder(), name);
  writeFileSync(file, content);
  return file;
}

test('every success is read, and `default` where no success has a body', () => {
  const [right, wrong] = [json(enrolment), json(object({ otpauthUrl: text }))];
  const lacking = `differs  ${ENROLL}: answer.secret is not in the API`;
  expect(checkEnroll({ default: right })).toEqual([]);
  expect(checkEnroll({ 201: { description: '' }, default: right })).toEqual([]);
  expect(checkEnroll({ '2XX': right, default: wrong })).toEqual([]);
  expect(checkEnroll({ default: wrong })).toEqual([lacking]);
  expect(checkEnroll({ 200: right, 202: wrong })).toEqual([`${lacking} (HTTP 202)`]);
  expect(checkEnroll({ 200: right, 204: {} })).toContain(`${lacking} (HTTP 204)`);

  const post = {
    requestBody: json(object({ email: text, password: text })),
    responses: { 200: json(object({})), 202: json(object({ mfaRequired: { type: 'boolean' }, mfaToken: text })) },
  };
  expect(checkApi([{ openapi: '3.1.0', paths: { [login.path]: { post } } }], { login })).toEqual([]);
});

test('the nearest `servers` is put before each path', () => {
  const responses = { 200: json(enrolment) };
  const short = enrollTotp.path.replace('/v1', '');
  const variable = { url: 'https://auth.example/{version}/', variables: { version: { default: 'v1' } } };
  for (const server of [{ url: '/v1' }, { url: 'https://auth.example/v1' }, variable]) {
    expect(checkEnroll(responses, { servers: [server] }, short)).toEqual([]);
  }
  expect(checkEnroll(responses, { servers: [{ url: 'https://auth.example' }] })).toEqual([]);
  const servers = [{ url: 'https://auth.example/api' }];
  expect(checkEnroll(responses, { servers })).toEqual([`missing  ${ENROLL} (assumed)`]);
  const paths = { [enrollTotp.path]: { post: { responses, servers: [{ url: '/' }] } } };
  expect(checkEnroll(responses, { servers, paths })).toEqual([]);
});

test.each([
  { $ref: '#/components/schemas/Text', nullable: true },
  { allOf: [{ $ref: '#/components/schemas/Text' }], nullable: true },
  { oneOf: [text, { type: 'null' }] },
  { enum: ['a', null] },
])('%j can be null', (secret) => {
  expect(checkSecret(secret)).toEqual([
    expect.stringMatching(/answer.secret is string in the client, and string or null/),
  ]);
});

test.each([
  [{ type: 'text' }, 'its "type" is not understood'],
  [{ type: 'string', required: true }, 'its "required" is not understood'],
  [{ not: { type: 'number' } }, 'its "not" is not understood'],
  ['string', 'it is not an object'],
  [{}, 'the API gives it no type'],
  [{ $ref: 'common.yaml#/Text' }, 'the reference common.yaml#/Text does not resolve within the file'],
  [{ $ref: '#/components/schemas/Loop' }, 'it refers to itself without end'],
])('%j is reported, and not passed', (secret, reason) => {
  expect(checkSecret(secret)).toEqual([`unreadable  ${ENROLL}: answer.secret cannot be checked, since ${reason}`]);
});

test('each route is held against its own service’s file, in JSON or YAML and in any order', () => {
  const { paths, components } = openApiDocument('1') as { paths: object; components: object };
  const { [listWitnesses.path]: list, ...others } = paths;
  const file = (title, own) => ({ openapi: '3.1.0', info: { title }, paths: own, components });
  const accounts = saved('a.json', JSON.stringify(file('WitniumChain API', others)));
  const chain = saved('b.yaml', stringify(file('WitniumChain API', { [listWitnesses.path]: list })));
  expect(checkApiFiles([accounts, chain]).problems).toEqual([]);
  expect(checkApiFiles([chain, accounts]).problems).toEqual([]);
  expect(checkApiFiles([accounts]).notes).toContainEqual(
    expect.stringContaining(`Not checked: GET ${listWitnesses.path}`),
  );

  // Each service has a route that only the other should have.
  const { '/v1/keys': keys, ...rest } = paths as Record<string, object>;
  const wrongAccounts = saved('c.json', JSON.stringify(file('Accounts', rest)));
  const wrongChain = saved('d.yml', stringify(file('chain-api', { '/v1/keys': keys })));
  const missing = ['missing  POST /v1/keys (published)', `missing  GET ${listWitnesses.path} (assumed, on chain-api)`];
  expect(checkApiFiles([wrongChain, wrongAccounts]).problems).toEqual(missing);
  expect(checkApiFiles([accounts], wrongAccounts).problems).toEqual([]);
});

test('the OpenAPI description is valid and has every mark, and `check-api` agrees with it', async () => {
  const printed = JSON.stringify(openApiDocument('1.0.0'), null, 2);
  const validator = new Validator();
  expect([await validator.validate(printed), validator.version]).toEqual([{ valid: true }, '3.1']);
  const { paths } = JSON.parse(printed);
  for (const { path, method, source } of Object.values(routes)) {
    expect(Object.values(paths[path][method.toLowerCase()]['x-source'])).toEqual(source);
  }
  const consent = paths[routes.getConsentRequest.path].get.responses[200].content['application/json'].schema;
  expect(consent.required).toEqual(expect.arrayContaining(['contractAddress', 'ownerNonce', 'newKey']));

  expect(checkApiFiles([saved('openapi', printed)]).problems).toEqual([]);
  expect(() => checkApiFiles([saved('old.yaml', 'swagger: "2.0"\npaths: {}')])).toThrow('not an OpenAPI 3 file');
});

const ownDocument = () => JSON.parse(JSON.stringify(openApiDocument('1')));
const { getWitness } = routes;
const GET_WITNESS = `GET ${getWitness.path}`;

test.each([
  [{ enum: ['pending', 'sealed'] }, []],
  [{ oneOf: [{ const: 'sealed' }, { const: 'anchored' }] }, [/^differs .*answer.status can be "anchored" in the API/]],
  [{ type: 'string' }, [/^unreadable .*answer.status cannot be checked, since the API does not list its values/]],
])('a witness’s status of %j is held against the words that the dashboard knows', (status, lines) => {
  const document = ownDocument();
  const { properties } = document.paths[getWitness.path].get.responses[200].content['application/json'].schema;
  expect(properties.status.enum).toEqual(expect.arrayContaining(['sealed', 'finalized']));
  properties.status = status;
  expect(checkApi([document])).toEqual(lines.map((line) => expect.stringMatching(line)));
});

test('`security` is held against what the client sends, and the file’s own applies where a route has none', () => {
  const document = ownDocument();
  const { paths, components } = document;
  components.securitySchemes.admin = { type: 'apiKey', in: 'header', name: 'X-Admin' };
  components.securitySchemes.oauth = { type: 'oauth2', flows: {} };
  document.security = [{ bearer: [] }];
  delete paths[getWitness.path].get.security;
  paths['/v1/orgs'].post.security = [{ admin: [] }, {}];
  paths['/v1/account'].get.security = [{ bearer: [] }, { session: [] }];
  paths['/v1/keys'].post.security = [{ session: [], admin: [] }];
  paths['/v1/keys/revoke'].post.security = [{ undeclared: [] }];
  paths['/v1/oauth/sessions'].get.security = [{ bearer: [] }];
  paths[listWitnesses.path].get.security = [{ oauth: ['read'] }];
  expect(checkApi([document])).toEqual([
    'differs  POST /v1/keys: security is a cookie and the credential "X-Admin" in the API, and the client sends a cookie',
    expect.stringMatching(/^unreadable  POST \/v1\/keys\/revoke: security cannot be checked/),
    'differs  GET /v1/oauth/sessions: security is a bearer token in the API, and the client sends a cookie',
    `differs  ${GET_WITNESS}: security is a bearer token in the API, and the client sends nothing`,
  ]);
});
