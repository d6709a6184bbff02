import type { ReactNode } from 'react';
import type { RouteObject } from 'react-router';
import { loadSession } from '../contract/vault-query.ts';
import { LinkButton } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { AppFrame } from './app-frame.tsx';
import { CardFrame } from './card-frame.tsx';
import { lazyPage } from './lazy-page.tsx';
import { RequireAccount } from './require-account.tsx';
import { Screen } from './screen.tsx';
import { SiteLinks } from './site-links.tsx';
import { UnsavedKeysWarning } from './unsaved-keys-warning.tsx';
import { WithKeys } from './with-keys.tsx';

export type AppRoute = RouteObject & {
  /** Loads what the route needs, when it is the first one of a visit. */
  prepare?: () => Promise<unknown>;
  children?: AppRoute[];
};

/** A route whose screen's code is loaded on demand. */
function screen(path: string, load: Parameters<typeof lazyPage>[0], loadData?: () => Promise<unknown>): AppRoute {
  const Component = lazyPage(load);
  return { path, Component, prepare: () => Promise.all([Component.preload(), loadData?.()]) };
}

function NotFound(): ReactNode {
  return (
    <Page title="There is no such page" lead="The link may be mistyped or out of date.">
      <LinkButton variant="primary" to="/">
        Go to the overview
      </LinkButton>
    </Page>
  );
}

const overview = (): Promise<typeof import('../features/overview/overview-page.tsx')> =>
  import('../features/overview/overview-page.tsx');
const signIn = (): Promise<typeof import('../features/sign-in/index.ts')> => import('../features/sign-in/index.ts');
const witnesses = (): Promise<typeof import('../features/witnesses/index.ts')> =>
  import('../features/witnesses/index.ts');

const SIGNED_IN: AppRoute[] = [
  screen(
    '/',
    async () => (await overview()).OverviewPage,
    async () => (await overview()).loadOverview(),
  ),
  screen('witnesses', async () => (await witnesses()).WitnessesPage),
  screen('witnesses/:id', async () => (await witnesses()).WitnessPage),
  screen('agents', async () => (await import('../features/agents/agents-page.tsx')).AgentsPage),
  screen('agents/:key', async () => (await import('../features/agents/agent-page.tsx')).AgentPage),
  screen('activity', async () => (await import('../features/activity/activity-page.tsx')).ActivityPage),
  screen('activity/review', async () => (await import('../features/activity/review-page.tsx')).ReviewPage),
  screen('keys', async () => (await import('../features/keys/keys-page.tsx')).KeysPage),
  screen('keys/log', async () => (await import('../features/keys/signing-log-page.tsx')).SigningLogPage),
  screen('security', async () => (await import('../features/two-step/security-page.tsx')).SecurityPage),
];

/** Every screen but `consent/:uid`, which main.ts starts by itself. */
export const ROUTES: AppRoute[] = [
  {
    element: (
      <CardFrame below={<SiteLinks />}>
        <Screen />
      </CardFrame>
    ),
    children: [
      screen('check', async () => (await import('../features/check/check-page.tsx')).CheckPage),
      screen('signup', async () => (await import('../features/signup/signup-page.tsx')).SignupPage),
      {
        Component: RequireAccount,
        prepare: loadSession,
        children: [
          screen('move-key', async () => (await import('../features/backup/move-key-page.tsx')).MoveKeyPage),
          screen('callback', async () => (await witnesses()).CallbackPage),
        ],
      },
    ],
  },
  {
    element: (
      <CardFrame
        below={
          <>
            <UnsavedKeysWarning />
            <SiteLinks />
          </>
        }
      >
        <Screen />
      </CardFrame>
    ),
    children: [
      screen('login', async () => (await signIn()).LoginPage),
      screen('verify', async () => (await signIn()).VerifyPage),
      screen('magic', async () => (await signIn()).MagicPage),
      screen('forgot', async () => (await signIn()).ForgotPage),
      screen('reset', async () => (await signIn()).ResetPage),
      screen('restore', async () => (await import('../features/restore/restore-page.tsx')).RestorePage),
      { path: '*', Component: NotFound },
    ],
  },
  {
    Component: AppFrame,
    prepare: loadSession,
    children: [
      screen('backup', async () => (await import('../features/backup/backup-page.tsx')).BackupPage),
      { Component: RequireAccount, children: [{ Component: WithKeys, children: SIGNED_IN }] },
    ],
  },
];
