import { z } from 'zod';

/** What a JSON Schema says about types and members, with references and combinations worked out. */
export interface Shape {
  /** Empty where the schema allows anything. */
  types: Set<string>;
  members: Map<string, () => Shape>;
  required: Set<string>;
  items?: () => Shape;
}

const schemas = z.array(z.unknown()).default([]);
const jsonSchema = z.object({
  type: z.union([z.string().transform((type) => [type]), z.array(z.string())]).default([]),
  nullable: z.boolean().optional(),
  properties: z.record(z.string(), z.unknown()).default({}),
  required: z.array(z.string()).default([]),
  items: z.unknown().optional(),
  allOf: schemas,
  anyOf: schemas,
  oneOf: schemas,
});
const MAX_DEPTH = 32;

/** Follows `$ref` within the document. */
export function resolve(document: unknown, node: unknown, depth = 0): unknown {
  const reference = z.object({ $ref: z.string() }).safeParse(node).data?.$ref;
  if (reference === undefined) return node;
  const steps = reference
    .split('/')
    .slice(1)
    .map((step) => decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~'));
  const target = steps.reduce<unknown>(
    (at, step) => (at instanceof Object ? Reflect.get(at, step) : undefined),
    document,
  );
  if (!reference.startsWith('#/') || target === undefined || depth > MAX_DEPTH) {
    throw new Error(`The reference ${reference} does not resolve within the OpenAPI file.`);
  }
  return resolve(document, target, depth + 1);
}

/** Members are worked out on demand, so a recursive schema is fine. */
export function shapeOf(document: unknown, node: unknown, depth = 0): Shape {
  const schema = jsonSchema.safeParse(depth > MAX_DEPTH ? {} : resolve(document, node)).data ?? jsonSchema.parse({});
  const inner = (part: unknown): Shape => shapeOf(document, part, depth + 1);
  const all = schema.allOf.map(inner);
  const alternatives = [...schema.anyOf, ...schema.oneOf].map(inner);
  const parts = [...all, ...alternatives];
  const objects = alternatives.filter(({ members }) => members.size > 0);
  const inEveryAlternative = [...(objects[0]?.required ?? [])].filter((name) =>
    objects.every(({ required }) => required.has(name)),
  );
  const own = Object.entries(schema.properties).map(([name, member]) => [name, () => inner(member)] as const);
  return {
    types: new Set([
      ...schema.type.map((type) => (type === 'integer' ? 'number' : type)),
      ...(schema.nullable ? ['null'] : []),
      ...parts.flatMap(({ types }) => [...types]),
    ]),
    members: new Map([...parts.flatMap(({ members }) => [...members]), ...own]),
    required: new Set([...schema.required, ...all.flatMap(({ required }) => [...required]), ...inEveryAlternative]),
    items: schema.items === undefined ? parts.find(({ items }) => items)?.items : () => inner(schema.items),
  };
}
