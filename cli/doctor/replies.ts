import { z } from 'zod';
import { clientSchema } from '../openapi/client-schema.ts';
import { typeOf } from '../openapi/schema-shape.ts';
import { jsonOf, type Reply } from '../request.ts';
import { excerpt } from '../terminal.ts';

const words = z
  .union([z.string(), z.array(z.string())])
  .optional()
  .catch(undefined);
const refusal = z.object({ message: words, error_description: words, detail: words, error: words });

export const isPage = (reply: Reply): boolean => /^\s*</.test(reply.body?.toString() ?? '');

function reasonOf(reply: Reply): string {
  const body = refusal.safeParse(jsonOf(reply)).data;
  return [body?.message ?? body?.error_description ?? body?.detail ?? body?.error ?? []].flat().join('; ');
}

/** A 404 for an address with an id in it may be about the id, unless it is the framework's own "Cannot GET". */
export function isAbsent(reply: Reply, path: string): boolean {
  if (reply.status !== 404) return reply.status === 405 || reply.status === 501;
  return !path.includes('{') || jsonOf(reply) === undefined || reasonOf(reply).startsWith('Cannot ');
}

/** A sentence on an answer that is not the one wanted. */
export function describeReply(reply: Reply, path = ''): string {
  if (isAbsent(reply, path)) return `The server does not have it (HTTP ${reply.status}).`;
  if (reply.headers.has('Location') && !reply.ok)
    return `It redirected (HTTP ${reply.status}), and must answer itself.`;
  if (isPage(reply)) return `It answered with a web page (HTTP ${reply.status}), and must answer with JSON.`;
  const reason = excerpt(reasonOf(reply));
  return `It answered HTTP ${reply.status}${reason && `, "${reason}"`}.`;
}

export function valueAt(value: unknown, path: PropertyKey[]): unknown {
  return path.reduce<unknown>((at, step) => (at instanceof Object ? Reflect.get(at, step) : undefined), value);
}

/** Names each member that the client could not use. Values are not quoted, since some are secrets. */
export function memberProblems(schema: z.core.$ZodType, value: unknown, at: string[] = []): string[] {
  // The client's own schema puts a fallback in the place of some wrong members, so the plain one is asked too.
  const issues = [schema, z.fromJSONSchema(clientSchema(schema))].flatMap(
    (one) => z.safeParse(one, value).error?.issues ?? [],
  );
  const sentences = issues.map(({ path }) => {
    const name = [...at, ...path].map(String).join('.').replace(/\.\d+/g, '[]');
    if (!name) return 'The answer must be a JSON object.';
    const found = valueAt(value, path);
    if (found === undefined) return `The answer lacks ${name}.`;
    return `The answer’s ${name} is not in a form that the dashboard reads (it has the type ${typeOf(found)}).`;
  });
  return [...new Set(sentences)];
}
