import { z } from 'zod';
import { KNOWN_STATUSES, witnessStatus } from '../../src/api/shapes.ts';

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** A member with a fallback is still needed: the client survives without it, but loses what it says. */
function withoutFallback(schema: z.core.$ZodType): z.core.$ZodType {
  return schema instanceof z.core.$ZodCatch ? withoutFallback(schema._zod.def.innerType) : schema;
}

/** What may travel on the wire for a schema of the route table: its input, before the client normalises it. */
export function clientSchema(schema: z.core.$ZodType): JsonSchema {
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, {
    io: 'input',
    override({ zodSchema, jsonSchema }) {
      delete jsonSchema.default;
      if (Object.is(zodSchema, witnessStatus)) jsonSchema.enum = KNOWN_STATUSES;
      if (!(zodSchema instanceof z.core.$ZodObject)) return;
      const members = Object.entries(zodSchema._zod.def.shape);
      jsonSchema.required = members.flatMap(([name, member]) =>
        z.safeParse(withoutFallback(member), undefined).success ? [] : name,
      );
    },
  });
  return json;
}
