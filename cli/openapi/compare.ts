import type { Route } from '../../src/api/routes.ts';
import { excerpt } from '../terminal.ts';
import { clientSchema } from './client-schema.ts';
import type { Description } from './description.ts';
import { DocumentReader, Unreadable } from './document-reader.ts';
import { findOperation, type Operation } from './operation.ts';
import { ANYTHING, shapeOf, type Shape } from './schema-shape.ts';
import { securityProblem } from './security.ts';

export interface Difference {
  kind: 'missing' | 'differs' | 'unreadable';
  /** Such as `answer.sessions[].id`. Empty for the route as a whole. */
  at: string;
  text: string;
  /** Set for a member that the API lacks and the client can do without. */
  isOptional?: boolean;
}

interface Direction {
  clientSends: boolean;
  /** False for a query or a form, where everything travels as text. */
  hasTypes: boolean;
}

const MOST_MEMBERS_NAMED = 20;

const differs = (at: string, text: string): Difference => ({ kind: 'differs', at, text: `${at} ${text}` });
const typesInWords = ({ types }: Shape): string => [...types].join(' or ');

/** Runs a comparison. If part of the file cannot be read, that becomes its one difference. */
function catchUnreadable(at: string, compare: () => Difference[]): Difference[] {
  try {
    return compare();
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return [{ kind: 'unreadable', at, text: `${at || 'the route'} cannot be checked, since ${error.message}` }];
  }
}

/** The client lists values only for a witness's status. */
function compareValues(known: Set<unknown>, api: Shape, at: string): Difference[] {
  if (!api.values) throw new Unreadable('the API does not list its values');
  const unknown = [...api.values].filter((value) => !known.has(value));
  if (unknown.length === 0) return [];
  const names = excerpt(unknown.map((value) => JSON.stringify(value)).join(' or '));
  return [differs(at, `can be ${names} in the API, which the client does not know`)];
}

function compareMembers(client: Shape, api: Shape, at: string, direction: Direction): Difference[] {
  const found: Difference[] = [];
  for (const [name, clientMember] of client.members) {
    const apiMember = api.members.get(name);
    const memberAt = `${at}.${name}`;
    const clientNeedsIt = client.required.has(name);
    if (!apiMember) {
      found.push({ ...differs(memberAt, 'is not in the API'), isOptional: !clientNeedsIt });
      continue;
    }
    if (!direction.clientSends && clientNeedsIt && !api.required.has(name)) {
      found.push(differs(memberAt, 'is optional in the API, and the client needs it'));
    }
    found.push(...compareShapes(clientMember(), apiMember, memberAt, direction));
  }

  const notSent = direction.clientSends ? [...api.required].filter((name) => !client.required.has(name)) : [];
  for (const name of notSent.slice(0, MOST_MEMBERS_NAMED)) {
    found.push(differs(`${at}.${excerpt(name)}`, 'is required by the API, and the client may not send it'));
  }
  return found;
}

/** Whatever one side may send, the other must accept. */
function compareShapes(client: Shape, readApiShape: () => Shape, at: string, direction: Direction): Difference[] {
  const { clientSends, hasTypes } = direction;
  return catchUnreadable(at, () => {
    const api = readApiShape();
    if (!clientSends && client.types.size && !api.types.size) throw new Unreadable('the API gives it no type');
    const [sender, receiver] = clientSends ? [client, api] : [api, client];
    const acceptsAllTypes = !receiver.types.size || [...sender.types].every((type) => receiver.types.has(type));
    if (hasTypes && !acceptsAllTypes) {
      return [differs(at, `is ${typesInWords(client)} in the client, and ${typesInWords(api)} in the API`)];
    }
    if (!clientSends && client.values) return compareValues(client.values, api, at);
    if (client.items) return compareShapes(client.items(), api.items ?? (() => ANYTHING), `${at}[]`, direction);
    return compareMembers(client, api, at, direction);
  });
}

function compareOperation(reader: DocumentReader, route: Route, operation: Operation): Difference[] {
  function comparePart(part: 'query' | 'body' | 'answer', apiSchema: unknown, direction: Direction): Difference[] {
    const schema = route[part];
    const client = shapeOf(new DocumentReader({}), schema && clientSchema(schema));
    return compareShapes(client, () => shapeOf(reader, apiSchema), part, direction);
  }

  const inSecurity = catchUnreadable('security', () => {
    const problem = securityProblem(reader, route, operation.security);
    return problem ? [differs('security', problem)] : [];
  });
  const inQuery = comparePart('query', operation.query, { clientSends: true, hasTypes: false });
  const inBody = comparePart('body', operation.body, { clientSends: true, hasTypes: !route.form });
  const answers = operation.answers.map(({ status, schema = { type: 'object' } }) => ({
    label: operation.answers.length > 1 ? ` (HTTP ${status})` : '',
    found: comparePart('answer', schema, { clientSends: false, hasTypes: true }),
  }));
  // An optional member such as mfaToken need only be in one of the answers.
  const isLackingInAll = ({ at }: Difference): boolean =>
    answers.every(({ found }) => found.some((one) => one.at === at));
  const inAnswers = answers.flatMap(({ label, found }) =>
    found.filter((one) => !one.isOptional || isLackingInAll(one)).map((one) => ({ ...one, text: one.text + label })),
  );
  return [...inSecurity, ...inQuery, ...inBody, ...inAnswers];
}

/** Compares a route with the first of these files that has it. */
export function compareRoute(descriptions: Description[], route: Route): Difference[] {
  return catchUnreadable('', () => {
    for (const description of descriptions) {
      const reader = new DocumentReader(description);
      const operation = findOperation(reader, description, route);
      if (operation) return compareOperation(reader, route, operation);
    }
    return [{ kind: 'missing', at: '', text: 'the route is not in the API' }];
  });
}
