import { once } from 'node:events';
import { createServer } from 'node:http';
import { test as base, expect, type BrowserContext, type ConsoleMessage } from '@playwright/test';
import type { Sandbox } from '../../sandbox/server.ts';
import { staticDashboard } from '../../sandbox/site/static-dashboard.ts';
import { startTestSandbox } from '../../test/support/sandbox.ts';
import { Org } from './org.ts';

/** The sign-in page asks whether anybody is signed in, and Chromium logs the 401. */
function isSignInAsking(message: ConsoleMessage) {
  const isAccount401 = SIGNED_OUT.test(message.text()) && message.location().url.endsWith('/v1/account');
  return isAccount401 && /\/login(\?|$)/.test(message.page()?.url() ?? '');
}

/** Fails a test on any console error, uncaught exception or CSP violation that it did not say it expects. */
class ConsoleWatch {
  problems: string[] = [];
  expected: RegExp[] = [];

  allow(...patterns: RegExp[]) {
    this.expected.push(...patterns);
  }

  async watch(context: BrowserContext) {
    context.on('console', (message) => {
      if (message.type() === 'error' && !isSignInAsking(message))
        this.problems.push(`${message.text()} ${message.location().url}`);
    });
    context.on('weberror', (error) => this.problems.push(`Uncaught: ${error.error().message}`));
    await context.addInitScript(() => {
      addEventListener('securitypolicyviolation', (event) =>
        console.error(`CSP: ${event.violatedDirective} ${event.blockedURI}`),
      );
    });
  }
}

/** Chromium logs the 401 by which the dashboard learns that nobody is signed in. */
export const SIGNED_OUT = /status of 401/;
export const NO_ANSWER = /net::ERR_/;

export const test = base.extend<
  { errors: ConsoleWatch; org: Org; newOrg: Org; otherBrowser: BrowserContext },
  { sandbox: Sandbox; agentSite: string; profile: 'published' | undefined }
>({
  profile: [undefined, { scope: 'worker', option: true }],
  sandbox: [
    async ({ profile }, provide) => {
      const sandbox = await startTestSandbox({ profile, dashboard: staticDashboard('dist', '/dashboard/') });
      await provide(sandbox);
      await sandbox.close();
    },
    { scope: 'worker' },
  ],

  /** An agent's own site, on another origin. Its callback redirects once more, as real ones do. */
  agentSite: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const server = createServer((request, response) => {
        if (request.url!.startsWith('/callback'))
          response.writeHead(302, { Location: request.url!.replace('callback', 'done') }).end();
        else
          response
            .writeHead(200, { 'Content-Type': 'text/html' })
            .end('<!doctype html><title>Agent</title><h1>Agent site</h1>');
      }).listen(0, '127.0.0.1');
      await once(server, 'listening');
      await provide(`http://127.0.0.1:${(server.address() as { port: number }).port}`);
      server.close().closeAllConnections();
    },
    { scope: 'worker' },
  ],

  baseURL: ({ sandbox }, provide) => provide(`${sandbox.origin}${sandbox.base}`),

  errors: [
    async ({ context }, provide) => {
      const errors = new ConsoleWatch();
      await errors.watch(context);
      await provide(errors);
      expect(errors.problems.filter((problem) => !errors.expected.some((pattern) => pattern.test(problem)))).toEqual(
        [],
      );
    },
    { auto: true },
  ],

  otherBrowser: async ({ browser, baseURL, errors }, provide) => {
    const context = await browser.newContext({ baseURL });
    await errors.watch(context);
    await provide(context);
    await context.close();
  },

  /** An organisation that exists, and that this browser knows nothing of. */
  newOrg: async ({ sandbox, agentSite }, provide) => provide(await Org.create(sandbox, agentSite)),

  /** The same, signed in, with its keys in this browser and its backup proved. */
  org: async ({ newOrg, page }, provide) => {
    await newOrg.settleIn(page);
    await provide(newOrg);
  },
});

export { expect };
