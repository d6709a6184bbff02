import { Menu, X } from 'lucide-react';
import { useState, type MouseEvent, type ReactNode } from 'react';
import { Link, useLocation } from 'react-router';
import { isUnsupported } from '../api/errors.ts';
import type { Account } from '../api/shapes.ts';
import { signOut } from '../contract/sign-out.ts';
import { useSaveAccountLabel, useVault } from '../contract/vault-query.ts';
import { useConfig } from '../session/config.ts';
import { emailToShow } from '../session/email.ts';
import { useAccountIfAny } from '../session/session.ts';
import { withNext } from '../lib/next.ts';
import { useHere } from '../lib/use-next.ts';
import { Button } from '../ui/button.tsx';
import { Muted } from '../ui/layout.tsx';
import { Failure, Notice } from '../ui/notice.tsx';
import { Name } from '../ui/text.tsx';
import { useAction } from '../ui/use-action.ts';
import { leaveIfConfirmed } from '../ui/use-leave-warning.ts';
import styles from './app-frame.module.css';
import { Brand } from './brand.tsx';
import { MainMenu } from './main-menu.tsx';
import { Screen } from './screen.tsx';
import { SiteLinks } from './site-links.tsx';

/** Following the link would add a history entry that the router does not know, and Back could then skip a warning. */
function skipToContent(event: MouseEvent): void {
  event.preventDefault();
  document.getElementById('content')?.focus();
}

function SignedIn({ account }: { account: Account }): ReactNode {
  const storedLabel = useVault().data?.record.account;
  const signingOut = useAction(() => leaveIfConfirmed(() => signOut('/login')));
  return (
    <>
      <strong>
        <Name>{account.orgName ?? storedLabel?.orgName ?? ''}</Name>
      </strong>
      <Muted>
        <Name>{emailToShow(account.email ?? '')}</Name>
      </Muted>
      <Button variant="link" disabled={signingOut.pending} onClick={() => signingOut.run()}>
        Sign out
      </Button>
      <Failure error={signingOut.error} />
    </>
  );
}

function ConfigProblems(): ReactNode {
  const { data: config, error, refetch } = useConfig();
  if (config?.problems?.length) {
    return (
      <Notice tone="bad" title="Part of this deployment’s config.json was left out">
        {config.problems.join(' ')} The other settings apply. Tell whoever runs this dashboard.
      </Notice>
    );
  }
  return (
    <Failure error={error} retry={refetch}>
      Witnesses and pausing are off until the settings load.
    </Failure>
  );
}

/** The frame with the menu. It works without an account, so that Backup can always be reached. */
export function AppFrame(): ReactNode {
  useSaveAccountLabel();
  const account = useAccountIfAny();
  const here = useHere();
  // A server without the account route cannot say who is signed in, so both "Sign in" and "Sign out" are shown.
  const mayBeSignedIn = !account?.loadError || isUnsupported(account.loadError);
  const mayBeSignedOut = !account || account.loadError !== undefined;
  // On a phone the menu is folded away. It is open for one history entry only, so following any link closes it.
  const { key: locationKey } = useLocation();
  const [menuOpenedAt, setMenuOpenedAt] = useState<string>();
  const isMenuOpen = menuOpenedAt === locationKey;

  return (
    <div className={styles.wide}>
      <header className={styles.side} data-open={isMenuOpen}>
        <a className={styles.skip} href="#content" onClick={skipToContent}>
          Skip to content
        </a>
        <div className={styles.top}>
          <Brand />
          <Button aria-expanded={isMenuOpen} onClick={() => setMenuOpenedAt(isMenuOpen ? undefined : locationKey)}>
            {isMenuOpen ? <X /> : <Menu />}
            Menu
          </Button>
        </div>
        <MainMenu isSignedOut={account === null} />
        <div className={styles.who}>
          {account && mayBeSignedIn && <SignedIn account={account} />}
          {mayBeSignedOut && <Link to={withNext('/login', here)}>Sign in</Link>}
          <SiteLinks withBilling={Boolean(account)} />
        </div>
      </header>
      <main className={styles.content} id="content" tabIndex={-1}>
        {account && <ConfigProblems />}
        <Screen />
      </main>
    </div>
  );
}
