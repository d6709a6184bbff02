import type { ReactNode } from 'react';
import { HolderNames } from '../../../custody/holder-names.tsx';
import { Notice } from '../../../ui/notice.tsx';
import type { TeamPlan } from '../../../vault/secrets.ts';

export function OldKitsWarning(): ReactNode {
  return (
    <Notice tone="warn" title="This does not reach kits that were handed out">
      Enough of the old kits still open your keys, with no help from this browser. Collect them and destroy them.
    </Notice>
  );
}

/** What the admin agrees to by unlocking. */
export function WhatHoldersGet({ plan, replacing }: { plan: TeamPlan; replacing: boolean }): ReactNode {
  return (
    <>
      <p>
        You will get a kit each for <HolderNames holders={plan.holders} />.{' '}
        <strong>Any {plan.threshold} of them together can open your keys for good</strong>, without you. That cannot be
        taken back once they have their kits.
      </p>
      <p>Kits do not sign anyone in to Witnium. That still takes the account’s email address and password.</p>
      {replacing && (
        <>
          <p>The present kits remain your team recovery until you have rehearsed the new ones.</p>
          <OldKitsWarning />
        </>
      )}
    </>
  );
}
