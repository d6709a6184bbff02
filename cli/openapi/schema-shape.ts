import { z } from 'zod';
import { MAX_DEPTH, Unreadable, type DocumentReader } from './document-reader.ts';

/** What a JSON Schema says about types and members, with references and combinations worked out. */
export interface Shape {
  /** Empty if the schema allows any type. */
  types: Set<string>;
  /** The only values allowed, if the schema lists them. */
  values?: Set<unknown>;
  /** Members and items are worked out on demand, so that a recursive schema is no trouble. */
  members: Map<string, () => Shape>;
  required: Set<string>;
  items?: () => Shape;
}

export const ANYTHING: Shape = { types: new Set(), members: new Map(), required: new Set() };

const typeName = z.enum(['string', 'number', 'integer', 'boolean', 'object', 'array', 'null']);
const schemas = z.array(z.unknown()).optional();
const notUnderstood = z.never().optional();
const jsonSchema = z.object({
  $ref: z.string().optional(),
  type: z.union([typeName, z.array(typeName).max(7)]).optional(),
  nullable: z.boolean().optional(),
  enum: z.array(z.unknown()).optional(),
  const: z.unknown().optional(),
  properties: z.record(z.string(), z.unknown()).optional(),
  required: z
    .custom<string[]>((names) => Array.isArray(names) && names.every((name) => typeof name === 'string'))
    .default([]),
  items: z.unknown().optional(),
  allOf: schemas,
  anyOf: schemas,
  oneOf: schemas,
  if: notUnderstood,
  not: notUnderstood,
  $dynamicRef: notUnderstood,
});

export function typeOf(value: unknown): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}

function union<Item>(sets: Iterable<Item>[]): Set<Item> {
  return new Set(sets.flatMap((set) => [...set]));
}

function intersection<Item>([first, ...others]: Set<Item>[]): Set<Item> {
  return new Set([...(first ?? [])].filter((item) => others.every((set) => set.has(item))));
}

/** Combines the shapes' members name by name, and their items. */
function combineChildren(shapes: Shape[], combine: (parts: Shape[]) => Shape): Pick<Shape, 'members' | 'items'> {
  const names = union(shapes.map(({ members }) => members.keys()));
  const memberShape = (name: string): Shape => combine(shapes.flatMap(({ members }) => members.get(name)?.() ?? []));
  const itemShapes = shapes.flatMap(({ items }) => items ?? []);
  return {
    members: new Map([...names].map((name) => [name, () => memberShape(name)])),
    items: itemShapes.length ? () => combine(itemShapes.map((itemShape) => itemShape())) : undefined,
  };
}

function allOf(shapes: Shape[]): Shape {
  if (shapes.length === 1 && shapes[0]) return { ...shapes[0], types: new Set(shapes[0].types) };
  const statedTypes = shapes.map(({ types }) => types).filter(({ size }) => size > 0);
  const types = intersection(statedTypes);
  if (statedTypes.length && !types.size) throw new Unreadable('its parts have no type in common');
  const statedValues = shapes.flatMap(({ values }) => values ?? []);
  return {
    types,
    values: statedValues.length ? intersection(statedValues) : undefined,
    required: union(shapes.map(({ required }) => required)),
    ...combineChildren(shapes, allOf),
  };
}

function anyOf(shapes: Shape[]): Shape {
  const mayBeObjects = shapes.filter(({ types }) => types.has('object') || !types.size);
  const allStateTypes = shapes.every(({ types }) => types.size > 0);
  const statedValues = shapes.flatMap(({ values }) => values ?? []);
  return {
    types: allStateTypes ? union(shapes.map(({ types }) => types)) : new Set(),
    values: statedValues.length === shapes.length ? union(statedValues) : undefined,
    required: intersection(mayBeObjects.map(({ required }) => required)),
    ...combineChildren(shapes, anyOf),
  };
}

/** What a schema says by itself, without its references and combinations. */
function ownShape(reader: DocumentReader, schema: z.infer<typeof jsonSchema>): Shape {
  const values = schema.const === undefined ? schema.enum : [schema.const];
  const types = [schema.type ?? values?.map(typeOf) ?? []].flat();
  const members = Object.entries(schema.properties ?? {});
  return {
    types: new Set(types.map((type) => (type === 'integer' ? 'number' : type))),
    values: values && new Set(values),
    members: new Map(members.map(([name, member]) => [name, () => shapeOf(reader, member)])),
    required: new Set(schema.required),
    items: schema.items === undefined ? undefined : () => shapeOf(reader, schema.items),
  };
}

export function shapeOf(reader: DocumentReader, node: unknown, depth = 0): Shape {
  if (depth > MAX_DEPTH) throw new Unreadable('it refers to itself without end');
  // Each enclosing reference or combination copies this schema's members once more.
  const schema = reader.read(jsonSchema, node === undefined || node === true ? {} : node, depth + 1);
  const partShape = (part: unknown): Shape => shapeOf(reader, part, depth + 1);
  const shape = allOf([
    ownShape(reader, schema),
    // A reference is one part among others, so that the keywords beside it still count.
    ...(schema.$ref === undefined ? [] : [partShape(reader.target(schema.$ref))]),
    ...(schema.allOf ?? []).map(partShape),
    ...[schema.anyOf, schema.oneOf].flatMap((alternatives) => (alternatives ? anyOf(alternatives.map(partShape)) : [])),
  ]);
  // Generated files often leave the type out where `items` or `properties` makes it plain.
  if (!shape.types.size && shape.items) shape.types.add('array');
  if (!shape.types.size && schema.properties) shape.types.add('object');
  if (schema.nullable && shape.types.size) shape.types.add('null');
  return shape;
}
