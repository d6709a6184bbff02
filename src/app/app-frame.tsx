import type { ReactNode } from 'react';
import { NavLink, useMatch } from 'react-router';
import { useVault } from '../contract/vault-query.ts';
import { VaultTrouble } from '../contract/vault-trouble.tsx';
import { BackupWarning } from '../custody/backup-warning.tsx';
import { useConfig } from '../session/config.ts';
import { signOut, useAccount } from '../session/session.ts';
import { Button } from '../ui/button.tsx';
import { Muted } from '../ui/layout.tsx';
import { Failure, Loading } from '../ui/notice.tsx';
import { Name } from '../ui/text.tsx';
import { useAction } from '../ui/use-action.ts';
import { Brand } from './brand.tsx';
import styles from './frames.module.css';
import { Screen } from './screen.tsx';

export function AppFrame(): ReactNode {
  const { orgName, email } = useAccount();
  const config = useConfig();
  const vault = useVault();
  const onBackup = useMatch('/backup');
  const leave = useAction(() => signOut('/login'));
  return (
    <div className={styles.wide}>
      <header className={styles.side}>
        <a className={styles.skip} href="#content">
          Skip to content
        </a>
        <Brand />
        <nav className={styles.nav} aria-label="Main">
          <NavLink to="/" end>
            Overview
          </NavLink>
          {config.data?.witnesses && <NavLink to="/witnesses">Witnesses</NavLink>}
          <NavLink to="/agents">Agents</NavLink>
          <NavLink to="/keys">Keys</NavLink>
          <NavLink to="/backup">Backup</NavLink>
          <NavLink to="/security">Security</NavLink>
        </nav>
        <div className={styles.who}>
          <strong>
            <Name>{orgName}</Name>
          </strong>
          <Muted>
            <Name>{email}</Name>
          </Muted>
          <Button variant="link" disabled={leave.pending} onClick={() => leave.run()}>
            Sign out
          </Button>
          <Failure error={leave.error}>You may still be signed in.</Failure>
        </div>
      </header>
      <main className={styles.content} id="content" tabIndex={-1}>
        <Failure error={config.error} retry={config.refetch}>
          Witnesses and pausing are off until the settings load.
        </Failure>
        <VaultTrouble vault={vault} />
        {vault.data && <BackupWarning state={vault.data.backup} linked={!onBackup} />}
        {vault.isFetched ? <Screen /> : <Loading />}
      </main>
    </div>
  );
}
