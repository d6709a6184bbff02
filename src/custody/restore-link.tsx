import type { ReactNode } from 'react';
import { here, withNext } from '../lib/next.ts';
import { LinkButton } from '../ui/button.tsx';

/** Leads to Restore, which then returns to this page. */
export function RestoreLink(): ReactNode {
  return (
    <LinkButton variant="primary" to={withNext('/restore', here())}>
      Restore keys
    </LinkButton>
  );
}
