import { isSdkRoute, routeLabel, routes, SDK_METHODS, type RouteName } from '../../src/api/routes.ts';
import { memberPath, type Config } from '../../src/api/shapes.ts';
import { routeNote } from '../route-words.ts';
import { CHECKS } from './checks.ts';
import { DOCTOR_FEATURES, type DoctorFeature } from './features.ts';
import type { Finding, Findings, Subject } from './findings.ts';
import { ONLY_READING } from './read-api.ts';

export interface Evidence {
  /** What the server did. */
  live: Findings;
  /** What its OpenAPI file says. This counts only for a subject that was not tried. */
  described: Findings;
  config: Config;
  /** The reason to give for a subject that has no finding. */
  whyUntried: string;
}

export interface Verdict {
  title: string;
  state: Finding['state'] | 'off';
  /** What the server must change. A feature that is off can have these too. */
  problems: string[];
  notes: string[];
}

interface NamedSubject {
  subject: Subject;
  /** Its name in a list of what was not checked. */
  label: string;
  /** The prefix of each line about one of its problems. */
  heading: string;
}

function subjectsOf({ checks = [], routes: routeNames, members }: DoctorFeature): NamedSubject[] {
  const headingOf = (name: RouteName): string => `${routeLabel(name)} (${routeNote(routes[name])})`;
  return [
    ...checks.map((subject) => ({ subject, label: CHECKS[subject], heading: CHECKS[subject] })),
    ...routeNames.map((subject) => ({ subject, label: routeLabel(subject), heading: headingOf(subject) })),
    ...members.map((subject) => ({
      subject,
      label: `the account’s ${memberPath(subject)}`,
      heading: headingOf('getAccount'),
    })),
  ];
}

/** For a subject that was not tried, `hint` says what suggests that it would work. */
function findingOf(subject: Subject, evidence: Evidence): Finding & { hint?: string } {
  const live = evidence.live.get(subject);
  const described = evidence.described.get(subject);
  if (live && live.state !== 'unchecked') return live;
  if (described && described.state !== 'works') return described;
  // The first probes give "only reading" as their reason, which is no longer the reason once --signup has run.
  const reason = live?.reasons[0]?.replace(ONLY_READING, evidence.whyUntried) ?? evidence.whyUntried;
  const hint = described ? ' (/openapi.json agrees)' : live?.exists && ' (it exists)';
  return { state: 'unchecked', reasons: [reason], hint };
}

/** Doctor can try only our guess at a path, which the SDK build does not use. */
function sdkAdvice({ routes: names }: DoctorFeature, evidence: Evidence): string[] {
  const guesses = names.filter(isSdkRoute).filter((name) => routes[name].source[0] === 'A');
  const methods = guesses
    .filter((name) => findingOf(name, evidence).state === 'fails')
    .map((name) => SDK_METHODS[name]);
  if (methods.length === 0) return [];
  return [`The SDK build calls ${methods.join(', ')} in place of our assumed paths. Doctor cannot try those calls.`];
}

function verdictOf(feature: DoctorFeature, evidence: Evidence): Verdict {
  const { title, setting, advice } = feature;
  const failures = new Set<string>();
  const uncheckedByReason = new Map<string, string[]>();
  for (const { subject, label, heading } of subjectsOf(feature)) {
    const { state, reasons, hint = '' } = findingOf(subject, evidence);
    for (const reason of reasons) {
      if (state === 'fails') failures.add(`${heading}: ${reason}`);
      else uncheckedByReason.set(reason, [...(uncheckedByReason.get(reason) ?? []), label + hint]);
    }
  }

  const problems = [...failures];
  if (setting && !evidence.config[setting]) {
    return { title, state: 'off', problems, notes: [`config.json does not turn it on with ${setting}.`] };
  }
  const notes = [...uncheckedByReason].map(([reason, labels]) => `Not checked, since ${reason}: ${labels.join(', ')}.`);
  if (problems.length)
    return {
      title,
      state: 'fails',
      problems,
      notes: [...notes, ...sdkAdvice(feature, evidence), ...(advice?.(evidence.live) ?? [])],
    };
  return { title, state: notes.length ? 'unchecked' : 'works', problems, notes };
}

export function verdictsOf(evidence: Evidence): Verdict[] {
  return DOCTOR_FEATURES.map((feature) => verdictOf(feature, evidence));
}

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
