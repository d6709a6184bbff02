import type { ReactNode } from 'react';
import { buttonClass } from '../ui/button.tsx';
import { useConfig } from './config.ts';

/** Shows only where the deployment keeps mail on a page of its own. */
export function MailboxLink(): ReactNode {
  const url = useConfig().data?.mailboxUrl;
  return (
    url && (
      <a className={buttonClass('primary')} href={url}>
        Open the mailbox
      </a>
    )
  );
}
