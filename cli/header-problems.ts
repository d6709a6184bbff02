import { CONTENT_TYPES } from '../deploy/content-types.ts';
import { headersFor } from '../deploy/headers.ts';
import { excerpt } from './terminal.ts';

type Policy = Map<string, string[]>;

const CSP = 'Content-Security-Policy';
const HARMLESS_DIRECTIVES = ['report-uri', 'report-to', 'upgrade-insecure-requests', 'block-all-mixed-content'];
const ONE_ORIGIN = /^https?:\/\/[\w.:-]+\/?$/;

/** The items of a comma-separated header, in lower case. */
export const listItems = (value: string | null): string[] =>
  (value ?? '')
    .toLowerCase()
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

/** A browser enforces every policy that it is sent, and within one takes the first of a repeated directive. */
export function policiesOf(header: string | null): Policy[] {
  return listItems(header).map((policy) => {
    const directives = policy.split(';').map((directive) => directive.trim().split(/\s+/));
    return new Map(directives.reverse().flatMap(([name, ...sources]) => (name ? [[name, sources]] : [])));
  });
}

function policyDifferences(wanted: Policy, served: Policy): string[] {
  const changed = [...wanted].flatMap(([name, sources]) => {
    const given = served.get(name);
    const others = given?.filter((source) => !sources.includes(source)) ?? [];
    // The one other origin that may be connected to is chain-api's, which each deployment chooses.
    const allowed = name === 'connect-src' && others.length === 1 && ONE_ORIGIN.test(others.join());
    if (!given || !sources.every((source) => given.includes(source))) return `lacks "${name} ${sources.join(' ')}"`;
    return others.length && !allowed ? `also allows ${excerpt(others.join(' '))} in ${name}` : [];
  });
  const added = [...served.keys()].filter((name) => !wanted.has(name) && !HARMLESS_DIRECTIVES.includes(name));
  return [...changed, ...added.map((name) => `must not have ${excerpt(name)}`)];
}

function policyProblems(wanted: string, served: string): string[] {
  const [ours = new Map<string, string[]>()] = policiesOf(wanted);
  const policies = policiesOf(served);
  const [closest = []] = policies.map((policy) => policyDifferences(ours, policy)).sort((a, b) => a.length - b.length);
  // A second policy can only forbid more, and this directive is the one that breaks consent without a word.
  const blocksConsent = policies.some((policy) => policy.has('form-action')) ? ['must not have form-action'] : [];
  return [...new Set([...closest, ...blocksConsent])].map((problem) => `${CSP} ${problem}`);
}

function satisfies(name: string, wanted: string, served: string): boolean {
  const items = listItems(served);
  if (name === 'Referrer-Policy') return items.at(-1) === wanted;
  if (name === 'Content-Disposition') return served.toLowerCase().startsWith(wanted);
  if (wanted === 'no-cache' && items.includes('no-store')) return true;
  return listItems(wanted).every((item) => items.includes(item));
}

/** Whether this answer makes a browser delete the origin's IndexedDB, where the keys are. */
export function clearsStorage(headers: Headers): boolean {
  return listItems(headers.get('Clear-Site-Data')).some((item) => /^"?(storage|\*)"?$/.test(item));
}

/** The opener policy of this answer, if it has one that cuts a popup off from the app that opened it. */
export function openerPolicy(headers: Headers): string | undefined {
  return listItems(headers.get('Cross-Origin-Opener-Policy')).find((policy) => !policy.startsWith('unsafe-none'));
}

/** How the headers of a path below the base differ from deploy/headers.ts. Others may be added, such as HSTS. */
export function headerProblems(path: string, headers: Headers): string[] {
  return [
    ...Object.entries(headersFor(path)).flatMap(([name, wanted]) => {
      const served = headers.get(name);
      if (!served) return `${name} is missing`;
      if (name === CSP) return policyProblems(wanted, served);
      return satisfies(name, wanted, served) ? [] : `${name} is "${excerpt(served)}", and should be "${wanted}"`;
    }),
    ...(openerPolicy(headers) ? ['Cross-Origin-Opener-Policy must not be sent: it cuts off a consent popup'] : []),
    ...(clearsStorage(headers) ? ['Clear-Site-Data must not be sent: it deletes the keys'] : []),
  ];
}

export function typeProblems(file: string, headers: Headers): string[] {
  const wanted = CONTENT_TYPES[file.split('.').at(-1) ?? ''];
  const served = headers.get('Content-Type')?.split(';')[0]?.trim().toLowerCase() ?? 'missing';
  const fits = !wanted || served.replace('application/javascript', 'text/javascript') === wanted;
  return fits ? [] : [`Content-Type is ${excerpt(served)}, and should be ${wanted}`];
}
