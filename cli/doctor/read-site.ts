import { readSettings } from '../../src/api/settings.ts';
import { policiesOf } from '../header-problems.ts';
import { jsonOf, type Reply } from '../request.ts';
import { excerpt } from '../terminal.ts';
import { verifyDeployment } from '../verify-deployment.ts';
import { urlOf } from './calls.ts';
import { attempt } from './findings.ts';
import { describeReply, isPage } from './replies.ts';
import type { Visitor } from './visitor.ts';

const MOST_FILES_NAMED = 5;
const HSTS = 'Strict-Transport-Security';

async function readFiles(visitor: Visitor, page: Reply, checksums: string): Promise<void> {
  const problems = (await verifyDeployment(visitor.base.href, checksums)).map((line) => line.replace(/ +/, ': '));
  const content = problems.filter((line) => /^(missing|differs)/.test(line));
  const summary = `${content.length} files are missing or differ. If another build is served, name its list with --sums.`;
  const api = await attempt(() => visitor.send('getAccount', urlOf(visitor, 'getAccount')));
  const dropsHsts = api?.headers.has(HSTS) && !page.headers.has(HSTS);
  visitor.findings.judge('files', [
    ...(content.length > MOST_FILES_NAMED ? [...content.slice(0, MOST_FILES_NAMED), summary] : content),
    ...problems.filter((line) => !content.includes(line)),
    ...(dropsHsts ? [`The origin sends ${HSTS}, but not with the dashboard. For nginx, see --keep-headers.`] : []),
  ]);
}

async function readConfig(visitor: Visitor): Promise<void> {
  const reply = await visitor.send('config', 'config.json');
  if (!reply.ok || isPage(reply)) throw visitor.findings.fails('config', describeReply(reply));
  const config = readSettings(jsonOf(reply));
  if (!config) throw visitor.findings.fails('config', 'It must be a JSON object.');
  visitor.config = config;
  visitor.findings.judge('config', config.problems ?? []);
}

/** On another origin, chain-api has to be allowed by the page's policy, and has to allow the page. */
async function readChainApiAccess(visitor: Visitor, page: Reply): Promise<void> {
  const { base, findings } = visitor;
  const url = urlOf(visitor, 'listWitnesses');
  if (url.origin === base.origin) return findings.works('chainApiAccess');
  const blocked = policiesOf(page.headers.get('Content-Security-Policy')).some((policy) =>
    policy.get('connect-src')?.every((source) => source.replace(/\/$/, '') !== url.origin),
  );
  if (blocked)
    findings.fails('chainApiAccess', `The page’s connect-src lacks ${url.origin}. For nginx, see --chain-api.`);
  const { ok, headers } = await visitor.send('chainApiAccess', url, {
    method: 'OPTIONS',
    headers: { 'Access-Control-Request-Method': 'GET', 'Access-Control-Request-Headers': 'authorization' },
  });
  const allowed =
    ok &&
    ['*', base.origin].includes(headers.get('Access-Control-Allow-Origin') ?? '') &&
    /authorization/i.test(headers.get('Access-Control-Allow-Headers') ?? '');
  findings.judge(
    'chainApiAccess',
    allowed ? [] : [`${url.origin} must allow ${base.origin} and the Authorization header by CORS.`],
  );
}

/** The static side: the page, the files with their headers and types, and the settings. */
export async function readSite(visitor: Visitor, page: Reply, checksums: string): Promise<void> {
  const { protocol, hostname } = visitor.base;
  const secure = protocol === 'https:' || /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  visitor.findings.judge('page', [
    ...(secure ? [] : ['It must be served over HTTPS, or browsers withhold the cryptography that it needs.']),
    ...(page.ok && isPage(page) ? [] : [`There is no page at this address (HTTP ${page.status}).`]),
  ]);
  await readFiles(visitor, page, checksums);
  await attempt(() => readConfig(visitor));
  await attempt(() => readChainApiAccess(visitor, page));
}
