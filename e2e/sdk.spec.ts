// The SDK build, on a server that has two-step and the ending of a session only at the double's paths.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { TOTP } from 'otpauth';
import type { Sandbox } from '../sandbox/server.ts';
import { staticDashboard } from '../sandbox/site/static-dashboard.ts';
import { MOVED_PATHS } from '../test/sdk-double/paths.ts';
import { startDeviatingServer } from '../test/support/deviating-server.ts';
import { jsonReply, type Deviation } from '../test/support/deviations/exchange.ts';
import { randomEmail, randomHash, scratchFolder } from '../test/support/sandbox.ts';
import { expect, NO_ANSWER, SIGNED_OUT, test as base } from './support/fixtures.ts';
import * as steps from './support/steps.ts';

const { alertOf, button, heading } = steps;

const onlyAtDoublesPaths: Deviation = ({ method, url, pass }) => {
  for (const [ours, theirs] of MOVED_PATHS) {
    if (url.pathname.startsWith(ours)) return jsonReply({ message: `Cannot ${method} ${url.pathname}` }, 404);
    if (url.pathname.startsWith(theirs)) return pass({ url: new URL(url.href.replace(theirs, ours)) });
  }
  return pass();
};

const test = base.extend<object, { sandbox: Sandbox }>({
  sandbox: [
    async ({ profile }, provide) => {
      const folder = scratchFolder();
      const build = ['--no', '--', 'vite', 'build', '--config', 'test/sdk-double/vite.config.ts', '--outDir', folder];
      await promisify(execFile)('npx', build);
      const server = await startDeviatingServer({ profile, dashboard: staticDashboard(folder, '/dashboard/') });
      server.deviate(onlyAtDoublesPaths);
      await provide(server);
      await server.close();
    },
    { scope: 'worker' },
  ],
});

test('the SDK build signs up, turns two-step on, signs in with a code, approves an agent and disconnects it', async ({
  page,
  newOrg,
  errors,
}) => {
  errors.allow(SIGNED_OUT, /status of 400/, NO_ANSWER);
  const email = randomEmail();
  await page.goto('signup');
  const { codes } = await steps.signUp(page, email);
  await steps.verifyAndSignIn(page, email);

  await page.goto('security');
  await button(page, 'Set up two-step').click();
  const app = new TOTP({ secret: await page.getByText(/^[A-Z2-7]{32}$/).innerText() });
  async function enterCode(periodsAhead: number) {
    await page.getByLabel('Authenticator code').fill(app.generate({ timestamp: Date.now() + periodsAhead * 30_000 }));
    await button(page, 'Verify').click();
  }
  await enterCode(5);
  await expect(alertOf(page)).toContainText(/That code did not work.*Witnium said/);
  await enterCode(0);
  await button(page, 'I have saved them').click();

  await button(page, 'Sign out').click();
  await steps.signIn(page, email, 'not the password');
  await expect(alertOf(page)).toContainText('That email or password is not right');
  await steps.signIn(page, email);
  await enterCode(1);
  await expect(heading(page, 'Overview')).toBeVisible();

  const agent = await newOrg.openRequest(page);
  await steps.approveWithCode(page, codes[0]);
  await steps.finishAtAgent(page, agent);
  expect(await agent.witness(randomHash())).toMatchObject({ signature: expect.any(String) });

  await page.goto('agents');
  await steps.loseAnswer(page, /\/v1\/double\/grants\//);
  const lost = page.waitForEvent('requestfailed', (request) => request.method() === 'DELETE');
  await button(page, /^Disconnect/).click();
  await steps.unlockWith(page, codes[0]);
  await lost;
  await expect(page.getByRole('status').filter({ hasText: /disconnected/i })).toBeVisible();
  await expect(alertOf(page)).toHaveCount(0);
  await expect(agent.witness(randomHash())).rejects.toThrow();
});
