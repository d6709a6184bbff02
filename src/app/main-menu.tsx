import { Bot, FileCheck, History, House, KeyRound, LifeBuoy, ShieldCheck, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { NavLink } from 'react-router';
import { useConfig } from '../session/config.ts';
import styles from './app-frame.module.css';

function Entry({ to, icon: Icon, children }: { to: string; icon: LucideIcon; children: string }): ReactNode {
  return (
    <NavLink to={to} end={to === '/'}>
      <Icon />
      {children}
    </NavLink>
  );
}

export function MainMenu({ isSignedOut }: { isSignedOut: boolean }): ReactNode {
  const hasWitnesses = useConfig().data?.witnesses;
  const backup = (
    <Entry to="/backup" icon={LifeBuoy}>
      Backup
    </Entry>
  );
  if (isSignedOut)
    return (
      <nav className={styles.nav} aria-label="Main">
        {backup}
      </nav>
    );
  return (
    <nav className={styles.nav} aria-label="Main">
      <Entry to="/" icon={House}>
        Overview
      </Entry>
      <Entry to="/agents" icon={Bot}>
        Agents
      </Entry>
      {hasWitnesses && (
        <Entry to="/witnesses" icon={FileCheck}>
          Witnesses
        </Entry>
      )}
      <Entry to="/activity" icon={History}>
        Activity
      </Entry>
      <p className={styles.group}>Settings</p>
      <Entry to="/keys" icon={KeyRound}>
        Keys
      </Entry>
      {backup}
      <Entry to="/security" icon={ShieldCheck}>
        Security
      </Entry>
    </nav>
  );
}
