import type { ReactNode } from 'react';
import { Route, Routes } from 'react-router';
// In the main bundle, so that an agent's request never waits for a second round of code.
import { ConsentPage } from '../features/consent/consent-page.tsx';
import { LinkButton } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { AppFrame } from './app-frame.tsx';
import { missingCapability } from './browser-check.ts';
import { CardFrame } from './card-frame.tsx';
import { lazyPage } from './lazy-page.ts';
import { RequireAccount } from './require-account.tsx';

const signIn = (): Promise<typeof import('../features/sign-in/index.ts')> => import('../features/sign-in/index.ts');
const witnesses = (): Promise<typeof import('../features/witnesses/index.ts')> =>
  import('../features/witnesses/index.ts');

const Signup = lazyPage(async () => (await import('../features/signup/signup-page.tsx')).SignupPage);
const Login = lazyPage(async () => (await signIn()).LoginPage);
const Verify = lazyPage(async () => (await signIn()).VerifyPage);
const Magic = lazyPage(async () => (await signIn()).MagicPage);
const Forgot = lazyPage(async () => (await signIn()).ForgotPage);
const Reset = lazyPage(async () => (await signIn()).ResetPage);
const Restore = lazyPage(async () => (await import('../features/backup/restore-page.tsx')).RestorePage);
const MoveKey = lazyPage(async () => (await import('../features/backup/move-key-page.tsx')).MoveKeyPage);
const Backup = lazyPage(async () => (await import('../features/backup/backup-page.tsx')).BackupPage);
const Security = lazyPage(async () => (await import('../features/two-step/security-page.tsx')).SecurityPage);
const Agents = lazyPage(async () => (await import('../features/agents/agents-page.tsx')).AgentsPage);
const Keys = lazyPage(async () => (await import('../features/keys/keys-page.tsx')).KeysPage);
const SigningLog = lazyPage(async () => (await import('../features/keys/signing-log-page.tsx')).SigningLogPage);
const Witnesses = lazyPage(async () => (await witnesses()).WitnessesPage);
const Witness = lazyPage(async () => (await witnesses()).WitnessPage);
const Callback = lazyPage(async () => (await witnesses()).CallbackPage);
const Overview = lazyPage(async () => (await import('./overview.tsx')).Overview);

function NotFound(): ReactNode {
  return (
    <Page title="There is no such page" lead="The link may be mistyped or out of date.">
      <LinkButton variant="primary" to="/">
        Go to the overview
      </LinkButton>
    </Page>
  );
}

export function AppRoutes(): ReactNode {
  const missing = missingCapability();
  if (missing) {
    return (
      <CardFrame>
        <Page title="This browser cannot keep your keys">
          <Notice tone="bad">{missing} No keys were made or changed.</Notice>
        </Page>
      </CardFrame>
    );
  }
  return (
    <Routes>
      <Route element={<CardFrame />}>
        <Route path="signup" element={<Signup />} />
      </Route>
      <Route element={<CardFrame warnOfUnsavedKeys />}>
        <Route path="login" element={<Login />} />
        <Route path="verify" element={<Verify />} />
        <Route path="magic" element={<Magic />} />
        <Route path="forgot" element={<Forgot />} />
        <Route path="reset" element={<Reset />} />
        <Route path="restore" element={<Restore />} />
        <Route path="*" element={<NotFound />} />
      </Route>
      <Route element={<RequireAccount />}>
        <Route element={<CardFrame />}>
          <Route path="consent/:uid" element={<ConsentPage />} />
          <Route path="move-key" element={<MoveKey />} />
          <Route path="callback" element={<Callback />} />
        </Route>
        <Route element={<AppFrame />}>
          <Route index element={<Overview />} />
          <Route path="witnesses" element={<Witnesses />} />
          <Route path="witnesses/:id" element={<Witness />} />
          <Route path="agents" element={<Agents />} />
          <Route path="keys" element={<Keys />} />
          <Route path="keys/log" element={<SigningLog />} />
          <Route path="backup" element={<Backup />} />
          <Route path="security" element={<Security />} />
        </Route>
      </Route>
    </Routes>
  );
}
