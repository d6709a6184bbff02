import { z } from 'zod';

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** The schema under a fallback. The client survives a member that is wrong, but only by doing without it. */
function withoutFallback(schema: z.core.$ZodType): z.core.$ZodType {
  return schema instanceof z.core.$ZodCatch ? withoutFallback(schema._zod.def.innerType) : schema;
}

/** What may travel on the wire for a schema of the route table: its input side, before any tidying. */
export function clientSchema(schema: z.core.$ZodType): JsonSchema {
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, {
    io: 'input',
    override({ zodSchema, jsonSchema }) {
      delete jsonSchema.default;
      if (!(zodSchema instanceof z.core.$ZodObject)) return;
      const members = Object.entries(zodSchema._zod.def.shape);
      jsonSchema.required = members.flatMap(([name, member]) =>
        z.safeParse(withoutFallback(member), undefined).success ? [] : name,
      );
    },
  });
  return json;
}
