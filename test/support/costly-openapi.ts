// OpenAPI files that are small on disk, and would take a naive reader minutes or gigabytes.
import { routes } from '../../src/api/routes.ts';

const MB = 1_000_000;
const YAML_HEAD = 'openapi: 3.0.3\npaths: {}\n';
const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, at) => make(at));
const schemaRef = (name: string) => ({ $ref: `#/components/schemas/${name}` });

/** A file in which every route takes and gives the schema `S0`. */
function everyRouteUses(schemas: object, more = {}) {
  const withSchema = { content: { 'application/json': { schema: schemaRef('S0') } } };
  const paths = {};
  for (const { path, method } of Object.values(routes)) {
    paths[path] = {
      ...paths[path],
      [method.toLowerCase()]: { requestBody: withSchema, responses: { 200: withSchema } },
    };
  }
  return JSON.stringify({ openapi: '3.0.3', paths, components: { schemas }, ...more });
}

function fanOut(last: object) {
  const level = (at: number) => [`S${at}`, { allOf: times(4, () => schemaRef(`S${at + 1}`)) }];
  return everyRouteUses({ ...Object.fromEntries(times(14, level)), S14: last });
}

const aliasLevel = (at: number) => `a${at + 1}: &a${at + 1} [${times(9, () => `*a${at}`).join()}]\n`;
const mergeLevel = (at: number) => `a${at + 1}: &a${at + 1} {<<: [${times(9, () => `*a${at}`).join()}]}\n`;

/** Each file, with words that the answer to it must have. */
export const COSTLY_OPENAPI: Record<string, [content: () => string, answer: RegExp]> = {
  'references that fan out': [() => fanOut({ type: 'object' }), /too large with its references/],
  'references that fan out to 5,000 members': [
    () => fanOut({ properties: Object.fromEntries(times(5000, (at) => [`m${at}`, {}])) }),
    /too large with its references/,
  ],
  '1 MB of YAML aliases': [() => `${YAML_HEAD}a: &a 1\nb:\n${'- *a\n'.repeat(MB / 5)}`, /too long to read as YAML/],
  'as many YAML aliases as are read': [() => `${YAML_HEAD}a: &a 1\nb:\n${'- *a\n'.repeat(29_000)}`, /^missing/m],
  'YAML aliases that fan out': [
    () => `${YAML_HEAD}a0: &a0 x\n${times(30, aliasLevel).join('')}`,
    /aliases written out/,
  ],
  'YAML merges that fan out': [
    () => `${YAML_HEAD}a0: &a0 {x: 1}\n${times(30, mergeLevel).join('')}`,
    /aliases written out/,
  ],
  '150 kB of open YAML brackets': [() => '['.repeat(149_000), /is not JSON or YAML/],
  '150 kB of YAML commas': [() => `[${','.repeat(149_000)}]`, /is not JSON or YAML/],
  '150 kB of YAML errors': [() => ']'.repeat(149_000), /is not JSON or YAML/],
  'a 100 kB path of {': [() => JSON.stringify({ openapi: '3.0.3', paths: { ['{'.repeat(100_000)]: {} } }), /^missing/m],
  'a server URL of 30,000 long variables': [
    () =>
      everyRouteUses({}, { servers: [{ url: '{a}'.repeat(30_000), variables: { a: { default: 'x'.repeat(1e5) } } }] }),
    /its "url" is not understood/,
  ],
  '100,000 paths': [
    () => JSON.stringify({ openapi: '3.0.3', paths: Object.fromEntries(times(100_000, (at) => [`/{p${at}}`, {}])) }),
    /more than 5000 paths/,
  ],
  '1 MB of nested arrays': [
    () => everyRouteUses({ S0: { enum: 'HERE' } }).replace('"HERE"', '['.repeat(MB / 2) + ']'.repeat(MB / 2)),
    /too large with its references/,
  ],
  '5 MB of spaces': [() => ' '.repeat(5 * MB), /larger than 4 MiB/],
};
