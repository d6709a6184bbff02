import { parseChecksums, sha256 } from '../deploy/checksums.ts';
import { COPIES } from '../deploy/compressed-copies.ts';
import { headerProblems, typeProblems } from './header-problems.ts';
import { dashboardUrl, request } from './request.ts';

interface Target {
  /** What is asked for, below the base. */
  name: string;
  /** The file that should come back. */
  file: string;
  hash: string;
}

const isCompressedCopy = (name: string): boolean => COPIES.some(({ suffix }) => name.endsWith(suffix));

async function checkFile(base: URL, { name, file, hash }: Target): Promise<{ content: string[]; headers: string[] }> {
  const wrongEncodings: string[] = [];
  const headers = new Set<string>();
  // A server may keep a different file for each encoding, and browsers are sent the compressed ones.
  const encodings = ['identity', ...(isCompressedCopy(name) ? [] : COPIES.map(({ encoding }) => encoding))];
  for (const encoding of encodings) {
    const reply = await request(new URL(name, base), { headers: { 'Accept-Encoding': encoding } });
    if (!reply.ok) return { content: [`missing  ${name} (HTTP ${reply.status})`], headers: [] };
    if (!reply.body || sha256(reply.body) !== hash) wrongEncodings.push(encoding);
    if (isCompressedCopy(name)) continue;
    for (const problem of headerProblems(name, reply.headers)) headers.add(`header   ${problem}`);
    for (const problem of typeProblems(file, reply.headers)) headers.add(`type     ${problem}`);
  }
  const when = wrongEncodings.includes('identity') ? '' : ` (when sent as ${wrongEncodings.join(' or ')})`;
  return { content: wrongEncodings.length ? [`differs  ${name}${when}`] : [], headers: [...headers] };
}

/** The list must come from a build of your own: one from the server would only agree with itself. */
export async function verifyDeployment(url: string, checksums: string): Promise<string[]> {
  const base = dashboardUrl(url);
  const files = parseChecksums(checksums).map(({ name, hash }) => ({ name, file: name, hash }));
  // People never ask for index.html by name, so the base and a link to a screen are checked too.
  const deepLinks = files
    .filter(({ name }) => name === 'index.html')
    .flatMap((index) => ['./', 'consent/check'].map((name) => ({ ...index, name })));

  const problems: string[] = [];
  const namesByProblem = new Map<string, string[]>();
  for (const target of [...files, ...deepLinks]) {
    const { content, headers } = await checkFile(base, target);
    problems.push(...content);
    for (const problem of headers) namesByProblem.set(problem, [...(namesByProblem.get(problem) ?? []), target.name]);
  }
  // One wrong line in a server's settings shows on every file, and is reported once.
  for (const [problem, [first, ...others]] of namesByProblem) {
    problems.push(`${problem} (${first}${others.length ? ` and ${others.length} more` : ''})`);
  }
  return problems;
}
