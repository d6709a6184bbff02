import { fileURLToPath } from 'node:url';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { listWitnesses } from '../../sandbox/chain/witnesses.ts';
import { MINUTE } from '../../sandbox/context.ts';
import type { Sandbox } from '../../sandbox/server.ts';
import { staticDashboard } from '../../sandbox/site/static-dashboard.ts';
import { randomHash, scratchFolder, startTestSandbox } from '../../test/support/sandbox.ts';
import { v2Client } from '../../test/support/v2-client.ts';
import { test as base, expect } from '../support/fixtures.ts';
import type { Org } from '../support/org.ts';
import { answerAtAgent, approveWithCode } from '../support/steps.ts';
import { freePort } from './free-port.ts';

let ahead = 0;
const test = base.extend({
  sandbox: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const dashboard = staticDashboard('dist', '/dashboard/');
      const sandbox = await startTestSandbox({ dashboard, now: () => Date.now() + ahead });
      await provide(sandbox);
      await sandbox.close();
    },
    { scope: 'worker' },
  ],
});
test.afterEach(() => void (ahead = 0));

/** Twice over, since the second round shows that the refresh token which the client kept is a good one. */
async function witnessesThroughExpiry(client: Client, sandbox: Sandbox, org: Org) {
  const [{ id, signingKey }] = await org.sessions();
  const liveAccessTokens = `SELECT 1 FROM oauth JOIN connections USING (grantId)
    WHERE model = 'AccessToken' AND connections.id = ? AND expiresAt > ?`;
  async function witness() {
    const dataHash = randomHash();
    const { structuredContent } = await client.callTool(
      { name: 'witness', arguments: { dataHash } },
      { timeout: 15_000 },
    );
    expect(structuredContent).toMatchObject({ dataHash, signerPublicKey: signingKey, status: 'finalized' });
  }
  await witness();
  for (let round = 0; round < 2; round++) {
    ahead += 61 * MINUTE;
    expect(sandbox.db.has(liveAccessTokens, id, sandbox.now())).toBe(false);
    await Promise.all(Array.from({ length: 5 }, witness));
  }
  expect(await org.sessions()).toMatchObject([{ id }]);
  expect(listWitnesses(sandbox, org.address, {}).witnesses).toHaveLength(11);
}

test('the official v2 client: consent, a witness, and five calls at once on an expired token', async ({
  page,
  org,
  sandbox,
  agentSite,
}) => {
  const app = v2Client(sandbox.origin, `${agentSite}/callback`);
  await page.goto(await app.requestConsent());
  await approveWithCode(page, org.code);
  await app.finishConsent(await answerAtAgent(page));
  const client = await app.connect({ pin: '2026-07-28' });
  try {
    await witnessesThroughExpiry(client, sandbox, org);
  } finally {
    await client.close();
  }
});

test('mcp-remote: consent, a witness, and five calls at once on an expired token', async ({ page, org, sandbox }) => {
  const home = scratchFolder();
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: [
      fileURLToPath(import.meta.resolve('mcp-remote/dist/proxy.js')),
      `${sandbox.origin}/mcp`,
      `${await freePort()}`,
      '--host',
      '127.0.0.1',
    ],
    env: {
      HOME: home,
      MCP_REMOTE_CONFIG_DIR: home,
      DO_NOT_TRACK: '1',
      // It has no switch against opening a browser. On Linux it is given one that does nothing; elsewhere it finds none.
      ...(process.platform === 'linux' ? { BROWSER: 'true' } : { PATH: home }),
    },
    stderr: 'pipe',
  });
  let log = '';
  transport.stderr!.on('data', (chunk) => (log += chunk));
  const consentUrls = () => [...log.matchAll(/authorize this client by visiting:\s+(\S+)\s/g)].map(([, url]) => url);
  const client = new Client({ name: 'Desktop app', version: '1.0.0' });
  async function approve() {
    await expect.poll(consentUrls, { timeout: 30_000 }).toHaveLength(1);
    await page.goto(consentUrls()[0]);
    await approveWithCode(page, org.code);
  }
  try {
    await Promise.all([client.connect(transport), approve()]);
    await witnessesThroughExpiry(client, sandbox, org);
    expect(consentUrls()).toHaveLength(1);
  } catch (error) {
    console.log(log);
    throw error;
  } finally {
    await client.close();
  }
});
