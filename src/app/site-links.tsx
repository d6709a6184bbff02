import type { ReactNode } from 'react';
import { useConfig } from '../session/config.ts';
import { ExternalLink } from '../session/external-link.tsx';
import styles from './site-links.module.css';

const LINKS = [
  ['billingUrl', 'Billing'],
  ['supportUrl', 'Support'],
  ['termsUrl', 'Terms'],
  ['privacyUrl', 'Privacy'],
] as const;

/** The links that the deployment's config.json names. Billing is for an admin who is signed in. */
export function SiteLinks({ withBilling = false }: { withBilling?: boolean }): ReactNode {
  const config = useConfig().data;
  const links = LINKS.flatMap(([setting, label]) => {
    const url = config?.[setting];
    const isShown = url && (withBilling || setting !== 'billingUrl');
    return isShown ? [{ url, label }] : [];
  });
  if (links.length === 0) return null;
  return (
    <nav className={styles.links} aria-label="Help and legal">
      {links.map(({ url, label }) => (
        <ExternalLink key={label} href={url}>
          {label}
        </ExternalLink>
      ))}
    </nav>
  );
}
