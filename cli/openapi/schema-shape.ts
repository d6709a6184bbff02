import { z } from 'zod';

/** What a JSON Schema says about types and members, with references and combinations worked out. */
export interface Shape {
  /** Empty where the schema allows anything. */
  types: Set<string>;
  members: Map<string, () => Shape>;
  required: Set<string>;
  items?: () => Shape;
}

/** A part of an OpenAPI file on which no verdict can be given. */
export class Unreadable extends Error {}

const MAX_DEPTH = 32;
const typeName = z.enum(['string', 'number', 'integer', 'boolean', 'object', 'array', 'null']);
const schemas = z.array(z.unknown()).optional();
const notUnderstood = z.never().optional();
const jsonSchema = z.object({
  $ref: z.string().optional(),
  type: z.union([typeName, z.array(typeName)]).optional(),
  nullable: z.boolean().optional(),
  enum: z.array(z.unknown()).optional(),
  const: z.unknown().optional(),
  properties: z.record(z.string(), z.unknown()).optional(),
  required: z.array(z.string()).default([]),
  items: z.unknown().optional(),
  allOf: schemas,
  anyOf: schemas,
  oneOf: schemas,
  if: notUnderstood,
  not: notUnderstood,
  $dynamicRef: notUnderstood,
});

export function read<Value>(schema: z.ZodType<Value>, node: unknown): Value {
  const parsed = schema.safeParse(node);
  if (parsed.success) return parsed.data;
  const keyword = parsed.error.issues[0]?.path.join('.');
  throw new Unreadable(keyword ? `its "${keyword}" is not understood` : 'it is not an object');
}

function targetOf(document: unknown, reference: string, depth: number): unknown {
  const target = reference
    .split('/')
    .slice(1)
    .map((step) =>
      step
        .replace(/(%[0-7][0-9a-f])+/gi, decodeURIComponent)
        .replaceAll('~1', '/')
        .replaceAll('~0', '~'),
    )
    .reduce<unknown>((at, step) => (at instanceof Object ? Reflect.get(at, step) : undefined), document);
  if (!reference.startsWith('#/') || target === undefined || depth > MAX_DEPTH) {
    throw new Unreadable(`the reference ${reference} does not resolve within the file`);
  }
  return target;
}

/** Follows `$ref` within the document, for what is not a schema. */
export function resolve(document: unknown, node: unknown, depth = 0): unknown {
  const reference = z.object({ $ref: z.string() }).safeParse(node).data?.$ref;
  return reference === undefined ? node : resolve(document, targetOf(document, reference, depth), depth + 1);
}

export function typeOf(value: unknown): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}

function combineChildren(shapes: Shape[], combine: (parts: Shape[]) => Shape): Pick<Shape, 'members' | 'items'> {
  const names = shapes.flatMap(({ members }) => [...members.keys()]);
  const member = (name: string) => (): Shape => combine(shapes.flatMap(({ members }) => members.get(name)?.() ?? []));
  const lists = shapes.flatMap(({ items }) => items ?? []);
  return {
    members: new Map(names.map((name) => [name, member(name)])),
    items: lists.length ? () => combine(lists.map((items) => items())) : undefined,
  };
}

function allOf(shapes: Shape[]): Shape {
  const typed = shapes.map(({ types }) => types).filter(({ size }) => size > 0);
  const types = [...(typed[0] ?? [])].filter((type) => typed.every((others) => others.has(type)));
  if (typed.length && !types.length) throw new Unreadable('its parts have no type in common');
  const required = new Set(shapes.flatMap((shape) => [...shape.required]));
  return { types: new Set(types), required, ...combineChildren(shapes, allOf) };
}

function anyOf(shapes: Shape[]): Shape {
  const objects = shapes.filter(({ types }) => types.has('object') || !types.size);
  const required = [...(objects[0]?.required ?? [])].filter((name) => objects.every((one) => one.required.has(name)));
  const types = shapes.every((shape) => shape.types.size) ? shapes.flatMap((shape) => [...shape.types]) : [];
  return { types: new Set(types), required: new Set(required), ...combineChildren(shapes, anyOf) };
}

/** Members are worked out on demand, so a recursive schema is fine. */
export function shapeOf(document: unknown, node: unknown, depth = 0): Shape {
  if (depth > MAX_DEPTH) throw new Unreadable('it refers to itself without end');
  const schema = read(jsonSchema, node === undefined || node === true ? {} : node);
  const part = (inner: unknown): Shape => shapeOf(document, inner, depth + 1);
  const values = schema.const === undefined ? schema.enum : [schema.const];
  const stated = [schema.type ?? values?.map(typeOf) ?? []].flat();
  const shape = allOf([
    {
      types: new Set(stated.map((type) => (type === 'integer' ? 'number' : type))),
      members: new Map(
        Object.entries(schema.properties ?? {}).map(([name, one]) => [name, () => shapeOf(document, one)]),
      ),
      required: new Set(schema.required),
      items: schema.items === undefined ? undefined : () => shapeOf(document, schema.items),
    },
    // A reference is one part among others, so that what stands beside it still counts.
    ...(schema.$ref === undefined ? [] : [part(targetOf(document, schema.$ref, depth))]),
    ...(schema.allOf ?? []).map(part),
    ...[schema.anyOf, schema.oneOf].flatMap((alternatives) => (alternatives ? anyOf(alternatives.map(part)) : [])),
  ]);
  if (!shape.types.size && (schema.properties || shape.items)) shape.types.add(shape.items ? 'array' : 'object');
  if (schema.nullable && shape.types.size) shape.types.add('null');
  return shape;
}
