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

function directiveDifferences(name: string, wanted: string[], served: string[] | undefined): string[] {
  if (!served || !wanted.every((source) => served.includes(source))) return [`lacks "${name} ${wanted.join(' ')}"`];
  const extra = served.filter((source) => !wanted.includes(source));
  // The page may connect to one other origin, chain-api's, which each deployment chooses.
  const isChainApi = name === 'connect-src' && extra.length === 1 && ONE_ORIGIN.test(extra.join());
  return extra.length && !isChainApi ? [`also allows ${excerpt(extra.join(' '))} in ${name}`] : [];
}

function policyDifferences(wanted: Policy, served: Policy): string[] {
  const changed = [...wanted].flatMap(([name, sources]) => directiveDifferences(name, sources, served.get(name)));
  const added = [...served.keys()].filter((name) => !wanted.has(name) && !HARMLESS_DIRECTIVES.includes(name));
  return [...changed, ...added.map((name) => `must not have ${excerpt(name)}`)];
}

/** A server may send several policies. One of them must be ours, so the one that differs least is reported. */
function policyProblems(wantedHeader: string, servedHeader: string): string[] {
  const [wanted = new Map<string, string[]>()] = policiesOf(wantedHeader);
  const served = policiesOf(servedHeader);
  const [fewest = []] = served.map((policy) => policyDifferences(wanted, policy)).sort((a, b) => a.length - b.length);
  // Further policies can only forbid more. That is harmless, except for form-action, which silently breaks consent.
  const blocksConsent = served.some((policy) => policy.has('form-action')) ? ['must not have form-action'] : [];
  return [...new Set([...fewest, ...blocksConsent])].map((problem) => `${CSP} ${problem}`);
}

function satisfies(name: string, wanted: string, served: string): boolean {
  const items = listItems(served);
  // Of several referrer policies, a browser uses the last.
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
