import { routes, type Route, type RouteName } from '../../src/api/routes.ts';
import { memberPath } from '../../src/api/shapes.ts';
import { compareRoute, type Difference } from '../openapi/compare.ts';
import { parseDescription, type Description } from '../openapi/description.ts';
import { excerpt, messageOf } from '../terminal.ts';
import { ACCOUNT_MEMBERS } from './account.ts';
import { pathOf, probe } from './calls.ts';
import { runSteps, Findings, type Subject } from './findings.ts';
import type { Discovery } from './oauth.ts';
import { isWebPage } from './replies.ts';
import { Visitor } from './visitor.ts';

export const ROUTES = Object.entries(routes) as [RouteName, Route][];
export const ONLY_READING = 'doctor was only reading';

/** Asks each GET route without signing in, and opens the OAuth pages without a request. */
export async function probeReads(visitor: Visitor, server?: Discovery): Promise<void> {
  for (const [name, { method }] of ROUTES) {
    if (method === 'GET') await runSteps(() => probe(visitor, name, ONLY_READING));
  }
  const pages = [visitor.base, server?.authorization_endpoint ?? [], pathOf('getConsentRequest')].flat();
  for (const page of pages) await runSteps(() => visitor.navigate('opener', page));
  // If an opener policy came, the visitor has recorded a failure, which this does not replace.
  visitor.findings.recordUnchecked('opener', 'only error pages were seen, which do not send it');
}

function recordDifferences(findings: Findings, subject: Subject, differences: Difference[]): void {
  const wrong = differences.filter(({ kind, isOptional }) => kind === 'differs' && !isOptional);
  const unreadable = differences.find(({ kind }) => kind === 'unreadable');
  if (wrong.length) findings.recordFailure(subject, ...wrong.map(({ text }) => `By /openapi.json, ${excerpt(text)}.`));
  else if (unreadable) findings.recordUnchecked(subject, `in /openapi.json, ${excerpt(unreadable.text)}`);
  else findings.recordWorking(subject);
}

/** The dashboard reads each member of the account by itself, so each gets a finding of its own. */
function recordAccountDifferences(findings: Findings, differences: Difference[]): void {
  const aboutRoute = differences.filter(({ at }) => !at.startsWith('answer.'));
  recordDifferences(findings, 'getAccount', aboutRoute);
  for (const member of ACCOUNT_MEMBERS) {
    const path = `answer.${memberPath(member)}`;
    const aboutMember = differences.filter(({ at }) => {
      const isMemberOrItsParent = at === '' || `${path}.`.startsWith(`${at}.`);
      const isInsideMember = at.startsWith(`${path}[`);
      return isMemberOrItsParent || isInsideMember;
    });
    recordDifferences(findings, member, aboutMember);
  }
}

function findingsFrom(description: Description, live: Findings): Findings {
  const findings = new Findings();
  // The pages of an OAuth server are seldom in its OpenAPI file, and chain-api has a file of its own.
  const expectedRoutes = ROUTES.filter(([, { service, path }]) => !service && !path.startsWith('/interaction'));
  for (const [name, route] of expectedRoutes) {
    const differences = compareRoute([description], route);
    if (differences[0]?.kind === 'missing') {
      if (!live.get(name)?.exists) findings.recordFailure(name, 'It is not in /openapi.json.');
    } else if (name === 'getAccount') {
      recordAccountDifferences(findings, differences);
    } else {
      recordDifferences(findings, name, differences);
    }
  }
  return findings;
}

/** What the server's own OpenAPI file says of each route, and a sentence on whether there was one. */
export async function compareWithOpenApiFile(visitor: Visitor): Promise<{ described: Findings; note: string }> {
  const reply = await runSteps(() => new Visitor(visitor.base).send('files', '/openapi.json'));
  const none = new Findings();
  if (!reply?.ok || isWebPage(reply))
    return { described: none, note: 'The server has no /openapi.json to compare with.' };
  try {
    const description = parseDescription(reply.body ?? new Uint8Array(), '/openapi.json');
    return {
      described: findingsFrom(description, visitor.findings),
      note: 'The server’s /openapi.json was compared too.',
    };
  } catch (error) {
    return { described: none, note: `${excerpt(messageOf(error))} It was left out.` };
  }
}
