import { Bot, FileCheck, House, KeyRound, LifeBuoy, Menu, ShieldCheck, X, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link, NavLink, useLocation } from 'react-router';
import type { Account } from '../api/account.ts';
import { useVault } from '../contract/vault-query.ts';
import { useConfig } from '../session/config.ts';
import { emailToShow } from '../session/email.ts';
import { useAccountIfAny } from '../session/session.ts';
import { signOut } from '../session/sign-out.ts';
import { withNext } from '../shared/next.ts';
import { useHere } from '../shared/use-next.ts';
import { Button } from '../ui/button.tsx';
import { Muted } from '../ui/layout.tsx';
import { Failure } from '../ui/notice.tsx';
import { Name } from '../ui/text.tsx';
import { useAction } from '../ui/use-action.ts';
import styles from './app-frame.module.css';
import { Brand } from './brand.tsx';
import { Screen } from './screen.tsx';

const PLACES: [path: string, label: string, icon: LucideIcon][] = [
  ['/', 'Overview', House],
  ['/witnesses', 'Witnesses', FileCheck],
  ['/agents', 'Agents', Bot],
  ['/keys', 'Keys', KeyRound],
  ['/backup', 'Backup', LifeBuoy],
  ['/security', 'Security', ShieldCheck],
];

function SignedIn({ account }: { account: Account }): ReactNode {
  const label = useVault().data?.record.account;
  const leave = useAction(() => signOut('/login'));
  return (
    <>
      <strong>
        <Name>{account.orgName ?? label?.orgName ?? ''}</Name>
      </strong>
      <Muted>
        <Name>{emailToShow(account.email ?? '')}</Name>
      </Muted>
      <Button variant="link" disabled={leave.pending} onClick={() => leave.run()}>
        Sign out
      </Button>
      <Failure error={leave.error} />
    </>
  );
}

/** Needs no account itself, so that Backup can always be reached. */
export function AppFrame(): ReactNode {
  const account = useAccountIfAny();
  const config = useConfig();
  const here = useHere();
  // On a phone the menu is folded away, and folds again on going anywhere.
  const { key: visit } = useLocation();
  const [openedAt, setOpenedAt] = useState<string>();
  const open = openedAt === visit;
  const places = PLACES.filter(([path]) =>
    account === null ? path === '/backup' : path !== '/witnesses' || config.data?.witnesses,
  );

  return (
    <div className={styles.wide}>
      <header className={styles.side} data-open={open}>
        <a className={styles.skip} href="#content">
          Skip to content
        </a>
        <div className={styles.top}>
          <Brand />
          <Button aria-expanded={open} onClick={() => setOpenedAt(open ? undefined : visit)}>
            {open ? <X /> : <Menu />}
            Menu
          </Button>
        </div>
        <nav className={styles.nav} aria-label="Main">
          {places.map(([path, label, Icon]) => (
            <NavLink key={path} to={path} end={path === '/'}>
              <Icon />
              {label}
            </NavLink>
          ))}
        </nav>
        <div className={styles.who}>
          {account && !account.trouble?.retryable ? (
            <SignedIn account={account} />
          ) : (
            <Link to={withNext('/login', here)}>Sign in</Link>
          )}
        </div>
      </header>
      <main className={styles.content} id="content" tabIndex={-1}>
        {account && (
          <Failure error={config.error} retry={config.refetch}>
            Witnesses and pausing are off until the settings load.
          </Failure>
        )}
        <Screen />
      </main>
    </div>
  );
}
