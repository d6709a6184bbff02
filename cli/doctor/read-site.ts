import { readSettings } from '../../src/api/shapes.ts';
import { destinationOf } from '../../src/session/agent-words.ts';
import { jsonOf, type Reply } from '../request.ts';
import { verifyDeployment } from '../verify-deployment.ts';
import { urlOf } from './calls.ts';
import { runSteps } from './findings.ts';
import { checkChainApiAccess } from './read-chain-api.ts';
import { describeReply, isWebPage } from './replies.ts';
import type { Visitor } from './visitor.ts';

const MOST_FILES_NAMED = 5;
const HSTS = 'Strict-Transport-Security';

async function checkFiles({ base, findings }: Visitor, checksums: string): Promise<void> {
  const problems = (await verifyDeployment(base.href, checksums)).map((line) => line.replace(/ +/, ': '));
  const wrongFiles = problems.filter((line) => /^(missing|differs)/.test(line));
  const wrongHeaders = problems.filter((line) => !wrongFiles.includes(line));
  const named = wrongFiles.slice(0, MOST_FILES_NAMED);
  if (wrongFiles.length > named.length) {
    named.push(
      `${wrongFiles.length} files are missing or differ. If another build is served, name its list with --sums.`,
    );
  }
  findings.judge('files', [...named, ...wrongHeaders]);
}

/** Looks at the headers that accounts sends with any answer of its API. */
async function checkApiHeaders(visitor: Visitor, page: Reply): Promise<void> {
  const { findings } = visitor;
  const { headers } = await visitor.send('getAccount', urlOf(visitor, 'getAccount'));
  if (headers.has(HSTS) && !page.headers.has(HSTS)) {
    findings.recordFailure(
      'files',
      `The origin sends ${HSTS}, but not with the dashboard. For nginx, see --keep-headers.`,
    );
  }
  const problem = 'Accounts does not send it, so the dashboard has to trust each computer’s own clock.';
  findings.judge('clock', headers.has('Date') ? [] : [problem]);
}

async function readConfig(visitor: Visitor): Promise<void> {
  const reply = await visitor.send('config', 'config.json');
  if (!reply.ok || isWebPage(reply)) throw visitor.findings.recordFailure('config', describeReply(reply));
  const config = readSettings(jsonOf(reply));
  if (!config) throw visitor.findings.recordFailure('config', 'It must be a JSON object.');
  visitor.config = config;
  visitor.findings.judge('config', config.problems ?? []);
}

/** Checks the page, the files with their headers and types, and the settings. */
export async function checkSite(visitor: Visitor, page: Reply, checksums: string): Promise<void> {
  const isSecureContext = destinationOf(visitor.base.href).kind !== 'unencrypted';
  visitor.findings.judge('page', [
    ...(isSecureContext ? [] : ['It must be served over HTTPS, or browsers withhold the cryptography that it needs.']),
    ...(page.ok && isWebPage(page) ? [] : [`There is no page at this address (HTTP ${page.status}).`]),
  ]);
  await checkFiles(visitor, checksums);
  await runSteps(() => checkApiHeaders(visitor, page));
  await runSteps(() => readConfig(visitor));
  await runSteps(() => checkChainApiAccess(visitor, page));
}
