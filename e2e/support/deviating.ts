import type { Sandbox } from '../../sandbox/server.ts';
import { staticDashboard } from '../../sandbox/site/static-dashboard.ts';
import { startDeviatingServer, type DeviatingServer } from '../../test/support/deviating-server.ts';
import { test as base } from './fixtures.ts';

/** The usual fixtures, on a sandbox behind a proxy. `deviate('statusSealed')` lasts until the end of the test. */
export const test = base.extend<{ deviate: DeviatingServer['deviate'] }, { sandbox: Sandbox }>({
  sandbox: [
    async ({ profile }, provide) => {
      const server = await startDeviatingServer({ profile, dashboard: staticDashboard('dist', '/dashboard/') });
      await provide(server);
      await server.close();
    },
    { scope: 'worker' },
  ],
  deviate: async ({ sandbox }, provide) => {
    const server = sandbox as DeviatingServer;
    await provide(server.deviate);
    server.deviate();
  },
});
