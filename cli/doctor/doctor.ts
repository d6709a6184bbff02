import { dashboardUrl, request } from '../request.ts';
import { runSteps } from './findings.ts';
import { discover } from './oauth.ts';
import { ONLY_READING, probeReads, compareWithOpenApiFile } from './read-api.ts';
import { checkSite } from './read-site.ts';
import { reportLines, verdictsOf, type Verdict } from './report.ts';
import { Visitor } from './visitor.ts';
import { NOT_REACHED, walk } from './walk.ts';

export interface DoctorOptions {
  checksums: string;
  /** The address of the throwaway organisation's admin. Without it, nothing is written. */
  signup?: string;
  /** How long a change may take to show on the contract. */
  chainSeconds?: number;
  print: (lines: string[]) => void;
}

const NEVER_CHECKED = [
  'Doctor cannot bring these about, so they were not checked:',
  '- that running out of credits is answered with 402',
  '- that a rate limit is answered with 429 and Retry-After',
  '- that nextCursor leads to the next page of witnesses, and that a long list of sessions is complete',
  '- that mailed links lead to the dashboard, and that a sign-in link verifies the address',
  '- that an mfaToken or an agent’s request is refused in the same way once it has expired',
];

/** Prints the report. The status is 1 if a feature fails, and 2 if none does but `signup` did not get as far as signing in. */
export async function doctor(
  url: string,
  { checksums, signup, chainSeconds, print }: DoctorOptions,
): Promise<{ status: number; verdicts: Verdict[] }> {
  if (signup !== undefined && !/^[^\s@]+@[^\s@]+$/.test(signup)) {
    throw new Error(`--signup needs an email address, and not "${signup}".`);
  }
  const visitor = new Visitor(dashboardUrl(url), chainSeconds);
  const page = await request(visitor.base, { headers: { Accept: 'text/html' } });
  print([`Looking at ${visitor.base.href}`]);
  if (!signup) print(['Only reading: nothing on the server is changed.']);

  await checkSite(visitor, page, checksums);
  const server = await runSteps(() => discover(visitor));
  await probeReads(visitor, server);
  const { described, note } = await compareWithOpenApiFile(visitor);
  print([note]);

  // The page check fails for a mistyped URL, which should not cost an organisation, and for plain http, which would
  // send the password in the clear.
  const maySignUp = signup !== undefined && visitor.findings.get('page')?.state === 'works';
  const hasSignedIn = maySignUp && (await walk(visitor, signup, server, (line) => print([line])));

  const whyUntried = signup ? NOT_REACHED : ONLY_READING;
  const verdicts = verdictsOf({ live: visitor.findings, described, config: visitor.config, whyUntried });
  print(['', ...reportLines(verdicts)]);
  if (hasSignedIn) print(['', ...NEVER_CHECKED]);
  else if (signup) print(['Doctor did not get as far as signing in, so most features were not tried.']);
  else
    print(['To check what reading cannot, run it again with --signup <email>. That makes a throwaway organisation.']);

  if (verdicts.some(({ state }) => state === 'fails')) return { status: 1, verdicts };
  return { status: signup && !hasSignedIn ? 2 : 0, verdicts };
}
