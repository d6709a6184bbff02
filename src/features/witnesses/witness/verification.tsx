import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Witness } from '../../../api/shapes.ts';
import { accountQuery, useAccount } from '../../../session/session.ts';
import { queryClient } from '../../../shared/query-client.ts';
import { Muted } from '../../../ui/layout.tsx';
import { Loading, Notice } from '../../../ui/notice.tsx';
import { formatTime } from '../../../ui/text.tsx';
import { verifyWitness, type Soundness } from './verify-witness.ts';

export function useSoundness(witness: Witness, dataHash: string): Soundness | undefined {
  const shown = useAccount();
  return useQuery({
    queryKey: ['verdict', shown.address, witness, dataHash],
    // The signer may have been added since this page read the contract.
    queryFn: async () =>
      verifyWitness(witness, dataHash, (await queryClient.fetchQuery(accountQuery).catch(() => null)) ?? shown),
  }).data;
}

export function Verification({ witness, dataHash }: { witness: Witness; dataHash: string }): ReactNode {
  const verdict = useSoundness(witness, dataHash);
  if (!verdict) return <Loading>Checking the signature…</Loading>;
  if (!verdict.sound) {
    return (
      <Notice tone="bad" title="Do not rely on this witness">
        {verdict.reason}
      </Notice>
    );
  }
  return (
    <Notice tone={verdict.keyCompared ? 'good' : 'warn'}>
      This browser verified the signature.
      {!verdict.keyCompared &&
        ' Its key could not be compared with your contract’s, since this server does not list them.'}
      {verdict.revokedAt && ` Its key was revoked later, on ${formatTime(verdict.revokedAt)}.`}
    </Notice>
  );
}

export function WhatItProves(): ReactNode {
  return (
    <Muted>
      This shows that exactly this file existed by that time, and that the holder of that key signed for it. It does not
      prove who made the file, or that what it says is true. The time and the list of keys are the word of Witnium’s
      server: this browser does not read the chain.
    </Muted>
  );
}
