import { dashboardUrl, request } from '../request.ts';
import { attempt } from './findings.ts';
import { discover } from './oauth.ts';
import { ONLY_READING, probeReads, readDescription } from './read-api.ts';
import { readSite } from './read-site.ts';
import { reportLines, verdictsOf, type Verdict } from './report.ts';
import { Visitor } from './visitor.ts';
import { NOT_REACHED, walk } from './walk.ts';

export interface DoctorOptions {
  checksums: string;
  /** The address of the throwaway organisation's admin. Without it, nothing is written. */
  signup?: string;
  print: (lines: string[]) => void;
}

/** Prints the report. The status is 1 where a feature fails, and 2 where none does but the signup did not get going. */
export async function doctor(
  url: string,
  { checksums, signup, print }: DoctorOptions,
): Promise<{ status: number; verdicts: Verdict[] }> {
  if (signup !== undefined && !/^[^\s@]+@[^\s@]+$/.test(signup)) {
    throw new Error(`--signup needs an email address, and not "${signup}".`);
  }
  const visitor = new Visitor(dashboardUrl(url));
  const page = await request(visitor.base, { headers: { Accept: 'text/html' } });
  print([`Looking at ${visitor.base.href}`, ...(signup ? [] : ['Only reading: nothing on the server is changed.'])]);

  await readSite(visitor, page, checksums);
  const server = await attempt(() => discover(visitor));
  await probeReads(visitor, server);
  const { described, note } = await readDescription(visitor);
  print([note]);
  // A mistyped address should not cost an organisation, and a password is not sent in the clear.
  const mayWalk = visitor.findings.get('page')?.state === 'works';
  const walked = signup !== undefined && mayWalk && (await walk(visitor, signup, server, (line) => print([line])));

  const untried = signup ? NOT_REACHED : ONLY_READING;
  const verdicts = verdictsOf({ live: visitor.findings, described, config: visitor.config, untried });
  print(['', ...reportLines(verdicts)]);
  if (!signup)
    print(['To check what reading cannot, run it again with --signup <email>. That makes a throwaway organisation.']);
  else if (!walked) print(['Doctor did not get as far as signing in, so most features were not tried.']);
  if (verdicts.some(({ state }) => state === 'fails')) return { status: 1, verdicts };
  return { status: signup && !walked ? 2 : 0, verdicts };
}
