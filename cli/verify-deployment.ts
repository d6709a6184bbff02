import { parseChecksums, sha256 } from '../deploy/checksums.ts';

/** The list must come from a build of your own: one from the server would only agree with itself. */
export async function verifyDeployment(url: string, checksums: string): Promise<string[]> {
  const base = URL.parse(url.endsWith('/') ? url : `${url}/`);
  if (!base || !/^https?:$/.test(base.protocol)) throw new Error(`"${url}" is not an http or https URL.`);
  const files = parseChecksums(checksums);
  // People never ask for index.html by name, so what they do ask for is checked too.
  const deepLinks = files
    .filter(({ name }) => name === 'index.html')
    .flatMap(({ hash }) => ['./', 'consent/check'].map((name) => ({ hash, name })));

  const problems: string[] = [];
  for (const { hash, name } of [...files, ...deepLinks]) {
    const response = await fetch(new URL(name, base), {
      redirect: 'manual',
      signal: AbortSignal.timeout(30_000),
    }).catch(() => {
      throw new Error(`${base.origin} could not be reached.`);
    });
    const served = sha256(new Uint8Array(await response.arrayBuffer()));
    if (!response.ok) problems.push(`missing  ${name} (HTTP ${response.status})`);
    else if (served !== hash) problems.push(`differs  ${name}`);
  }
  return problems;
}
