import type { Config } from '../../src/api/settings.ts';
import { memberPath } from '../../src/api/features.ts';
import { routes, type Route } from '../../src/api/routes.ts';
import { routeLabel, routeNote } from '../route-words.ts';
import { CHECKS, DOCTOR_FEATURES, type DoctorFeature } from './features.ts';
import type { Finding, Findings, Subject } from './findings.ts';
import { ONLY_READING } from './read-api.ts';

export interface Evidence {
  /** What the server did. */
  live: Findings;
  /** What its OpenAPI file says, which counts only where it was not seen to work. */
  described: Findings;
  config: Config;
  /** Why a subject has no finding. */
  untried: string;
}

export interface Verdict {
  title: string;
  state: Finding['state'] | 'off';
  /** What the server must change. A feature that is off can have these too. */
  problems: string[];
  notes: string[];
}

/** The hint says what speaks for a subject that was not put to use. */
function findingOf(subject: Subject, { live, described, untried }: Evidence): Finding & { hint?: string } {
  const [seen, said] = [live.get(subject), described.get(subject)];
  if (seen && seen.state !== 'unchecked') return seen;
  if (said && said.state !== 'works') return said;
  const reason = seen?.reasons[0]?.replace(ONLY_READING, untried) ?? untried;
  return {
    state: 'unchecked',
    reasons: [reason],
    hint: said ? ' (/openapi.json agrees)' : seen?.present && ' (it exists)',
  };
}

const withMark = (route: Route): string => `${routeLabel(route)} (${routeNote(route)})`;

function verdictOf(feature: DoctorFeature, evidence: Evidence): Verdict {
  const { title, setting, meanwhile } = feature;
  const subjects = [
    ...(feature.checks ?? []).map((name) => ({ name, label: CHECKS[name], where: CHECKS[name] })),
    ...feature.routes.map((name) => ({ name, label: routeLabel(routes[name]), where: withMark(routes[name]) })),
    ...feature.members.map((name) => ({
      name,
      label: `the account’s ${memberPath(name)}`,
      where: withMark(routes.getAccount),
    })),
  ];
  const failures = new Set<string>();
  const unchecked = new Map<string, string[]>();
  for (const { name, label, where } of subjects) {
    const { state, reasons, hint = '' } = findingOf(name, evidence);
    for (const reason of reasons) {
      if (state === 'fails') failures.add(`${where}: ${reason}`);
      else unchecked.set(reason, [...(unchecked.get(reason) ?? []), label + hint]);
    }
  }
  const problems = [...failures];
  if (setting && !evidence.config[setting]) {
    return { title, state: 'off', problems, notes: [`config.json does not turn it on with ${setting}.`] };
  }
  const notes = [...unchecked].map(([reason, labels]) => `Not checked, since ${reason}: ${labels.join(', ')}.`);
  if (problems.length) return { title, state: 'fails', problems, notes: [...notes, ...(meanwhile ? [meanwhile] : [])] };
  return { title, state: notes.length ? 'unchecked' : 'works', problems, notes };
}

export const verdictsOf = (evidence: Evidence): Verdict[] =>
  DOCTOR_FEATURES.map((feature) => verdictOf(feature, evidence));

const LABELS: Record<Verdict['state'], string> = { works: 'works', fails: 'FAILS', unchecked: 'unknown', off: 'off' };
const INDENT = 9;

export function reportLines(verdicts: Verdict[]): string[] {
  const count = (state: Verdict['state']): number => verdicts.filter((verdict) => verdict.state === state).length;
  return [
    ...verdicts.flatMap(({ title, state, problems, notes }) => [
      LABELS[state].padEnd(INDENT) + title,
      ...[...problems, ...notes].map((line) => `${' '.repeat(INDENT)}- ${line}`),
    ]),
    '',
    `Working: ${count('works')}. Failing: ${count('fails')}. Not fully checked: ${count('unchecked')}. Off: ${count('off')}.`,
  ];
}
