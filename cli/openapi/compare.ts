import type { Route } from '../../src/api/routes.ts';
import { clientSchema } from './client-schema.ts';
import type { Description } from './description.ts';
import { findOperation, type Operation } from './operation.ts';
import { shapeOf, Unreadable, type Shape } from './schema-shape.ts';

export interface Difference {
  kind: 'missing' | 'differs' | 'unreadable';
  /** Such as `answer.sessions[].id`. Empty for the route as a whole. */
  at: string;
  text: string;
  /** The client can do without this member, and the API does not have it. */
  spare?: boolean;
}

interface Direction {
  weSend: boolean;
  /** False where everything travels as text. */
  typed: boolean;
}

const differs = (at: string, text: string): Difference => ({ kind: 'differs', at, text: `${at} ${text}` });
const either = ({ types }: Shape): string => [...types].join(' or ');

function readable(at: string, compare: () => Difference[]): Difference[] {
  try {
    return compare();
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return [{ kind: 'unreadable', at, text: `${at || 'the route'} cannot be checked, since ${error.message}` }];
  }
}

/** Whatever one side can send, the other must take. */
function differences(ours: Shape, described: () => Shape, at: string, direction: Direction): Difference[] {
  const { weSend, typed } = direction;
  return readable(at, () => {
    const theirs = described();
    const [sender, receiver] = weSend ? [ours, theirs] : [theirs, ours];
    if (!weSend && ours.types.size && !theirs.types.size) throw new Unreadable('the API gives it no type');
    if (typed && receiver.types.size && [...sender.types].some((type) => !receiver.types.has(type))) {
      return [differs(at, `is ${either(ours)} in the client, and ${either(theirs)} in the API`)];
    }
    const unsent = weSend ? [...theirs.required].filter((name) => !ours.required.has(name)) : [];
    return [
      ...[...ours.members].flatMap(([name, member]) => {
        const [other, needed, here] = [theirs.members.get(name), ours.required.has(name), `${at}.${name}`];
        if (!other) return { ...differs(here, 'is not in the API'), spare: !needed };
        const unpromised = !weSend && needed && !theirs.required.has(name);
        return [
          ...(unpromised ? [differs(here, 'is optional in the API, and the client needs it')] : []),
          ...differences(member(), other, here, direction),
        ];
      }),
      ...unsent.map((name) => differs(`${at}.${name}`, 'is required by the API, and the client may not send it')),
      ...(ours.items ? differences(ours.items(), theirs.items ?? (() => shapeOf({}, {})), `${at}[]`, direction) : []),
    ];
  });
}

function compareOperation(description: Description, route: Route, operation: Operation): Difference[] {
  const compare = (part: 'query' | 'body' | 'answer', described: unknown, direction: Direction): Difference[] => {
    const ours = route[part];
    return differences(shapeOf({}, ours && clientSchema(ours)), () => shapeOf(description, described), part, direction);
  };
  const answers = operation.answers.map(({ status, schema = { type: 'object' } }) => ({
    label: operation.answers.length > 1 ? ` (HTTP ${status})` : '',
    found: compare('answer', schema, { weSend: false, typed: true }),
  }));
  // A member such as mfaToken need only be in one of the answers.
  const inNone = ({ at }: Difference): boolean => answers.every(({ found }) => found.some((one) => one.at === at));
  return [
    ...compare('query', operation.query, { weSend: true, typed: false }),
    ...compare('body', operation.body, { weSend: true, typed: !route.form }),
    ...answers.flatMap(({ label, found }) =>
      found.filter((one) => !one.spare || inNone(one)).map((one) => ({ ...one, text: one.text + label })),
    ),
  ];
}

/** Holds a route against the files of its own service. */
export function compareRoute(descriptions: Description[], route: Route): Difference[] {
  return readable('', () => {
    for (const description of descriptions) {
      const operation = findOperation(description, route);
      if (operation) return compareOperation(description, route, operation);
    }
    return [{ kind: 'missing', at: '', text: 'the route is not in the API' }];
  });
}
