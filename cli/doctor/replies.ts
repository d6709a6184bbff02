import { z } from 'zod';
import { ApiError } from '../../src/api/errors.ts';
import { errorForRoute, interpretAnswer, readErrorBody, routeLabel, type RouteName } from '../../src/api/routes.ts';
import { clientSchema } from '../openapi/client-schema.ts';
import { typeOf } from '../openapi/schema-shape.ts';
import { isRedirect, jsonOf, textOf, type Reply } from '../request.ts';
import { excerpt } from '../terminal.ts';

/** A reply, with what the dashboard would make of it: its JSON, or the error that a screen would get. */
export interface Outcome {
  reply: Reply;
  json?: unknown;
  error?: ApiError;
}

export function outcomeOf(name: RouteName, reply: Reply): Outcome {
  try {
    return { reply, json: interpretAnswer(reply, textOf(reply), routeLabel(name)) };
  } catch (thrown) {
    const error = errorForRoute(name, thrown);
    if (!(error instanceof ApiError)) throw error;
    return { reply, error };
  }
}

export const isWebPage = (reply: Reply): boolean => /^\s*</.test(textOf(reply));

export function isRouteMissing({ error }: Outcome): boolean {
  return error?.failure === 'unsupported' || (error?.failure === 'gateway' && error.status === 404);
}

/** A sentence about a reply that is not the one wanted. */
export function describeReply(reply: Reply): string {
  if (isRedirect(reply)) return `It redirected (HTTP ${reply.status}), and must answer itself.`;
  if (isWebPage(reply)) return `It answered with a web page (HTTP ${reply.status}), and must answer with JSON.`;
  const { reason } = readErrorBody(jsonOf(reply));
  return reason ? `It answered HTTP ${reply.status}, "${excerpt(reason)}".` : `It answered HTTP ${reply.status}.`;
}

export function describeOutcome(outcome: Outcome): string {
  const { reply } = outcome;
  return isRouteMissing(outcome) ? `The server does not have it (HTTP ${reply.status}).` : describeReply(reply);
}

export function valueAt(value: unknown, path: PropertyKey[]): unknown {
  return path.reduce<unknown>(
    (parent, key) => (parent instanceof Object ? Reflect.get(parent, key) : undefined),
    value,
  );
}

const strictSchemas = new Map<z.core.$ZodType, z.core.$ZodType>();

/** The dashboard quietly does without some members that it cannot read. This form of a schema reports them too. */
function withoutFallbacks(schema: z.core.$ZodType): z.core.$ZodType {
  const strict = strictSchemas.get(schema) ?? z.fromJSONSchema(clientSchema(schema));
  strictSchemas.set(schema, strict);
  return strict;
}

/** Names each member that the dashboard could not use. No value is quoted, since some are secrets. */
export function memberProblems(schema: z.core.$ZodType, value: unknown, parentPath: string[] = []): string[] {
  const issues = [schema, withoutFallbacks(schema)]
    .flatMap((form) => z.safeParse(form, value).error?.issues ?? [])
    // Only a witness's status has a list of values, and the dashboard's own check of a witness judges that.
    .filter(({ code }) => code !== 'invalid_value');
  const sentences = issues.map(({ path }) => {
    const name = [...parentPath, ...path].map(String).join('.').replace(/\.\d+/g, '[]');
    if (!name) return 'The answer must be a JSON object.';
    const found = valueAt(value, path);
    if (found === undefined) return `The answer lacks ${name}.`;
    return `The answer’s ${name} is not in a form that the dashboard reads (it has the type ${typeOf(found)}).`;
  });
  return [...new Set(sentences)];
}
