import type { ReactNode } from 'react';

/** A link to a page that config.json names. It opens a new tab, so that a signup or a batch in this one is not lost. */
export function ExternalLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <a href={href} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}
