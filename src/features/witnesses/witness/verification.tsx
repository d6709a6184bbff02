import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Witness } from '../../../api/shapes.ts';
import { accountQuery } from '../../../session/session.ts';
import { queryClient } from '../../../lib/query-client.ts';
import { Details } from '../../../ui/layout.tsx';
import { Loading, Notice } from '../../../ui/notice.tsx';
import { formatTime } from '../../../ui/text.tsx';
import { verifyWitness, type Verified, type WitnessVerdict } from '../../../witnessing/verdicts/verify-witness.ts';

/** Undefined while the check is running. */
export function useWitnessVerdict(contract: string, witness: Witness): WitnessVerdict | undefined {
  return useQuery({
    queryKey: ['verdict', contract, witness],
    async queryFn() {
      // The keys are read again, since the signer may have been added or revoked after this page loaded.
      const account = await queryClient.fetchQuery(accountQuery).catch(() => null);
      return verifyWitness(witness, { contract, dataHash: witness.dataHash }, account?.signingKeys);
    },
    gcTime: 0,
  }).data;
}

const VALID = 'This witness is valid';

function VerifiedSignature({ isKeyCompared, revokedAt }: Verified): ReactNode {
  const verified = 'This browser verified the signature.';
  if (!isKeyCompared) {
    return (
      <Notice tone="warn">
        {verified} Its key could not be compared with your organisation’s, since Witnium did not list them.
      </Notice>
    );
  }
  if (!revokedAt)
    return (
      <Notice tone="good" title={VALID}>
        {verified}
      </Notice>
    );
  if (Number.isNaN(Date.parse(revokedAt))) {
    return (
      <Notice tone="warn">
        {verified} Its key is revoked, and it could not be checked whether that happened before or after this witness.
      </Notice>
    );
  }
  return (
    <Notice tone="good" title={VALID}>
      {verified} Its key was revoked later, on {formatTime(revokedAt)}.
    </Notice>
  );
}

export function Verification({ verdict }: { verdict: WitnessVerdict | undefined }): ReactNode {
  if (!verdict) return <Loading>Checking the signature…</Loading>;
  if (verdict.kind === 'verified') return <VerifiedSignature {...verdict} />;
  if (verdict.kind === 'invalid') {
    return (
      <Notice tone="bad" title="Do not rely on this witness">
        {verdict.text}
      </Notice>
    );
  }
  return (
    <Notice tone="bad" title="The witness could not be checked">
      {verdict.text} That says nothing for or against it.
    </Notice>
  );
}

export function WhatItProves(): ReactNode {
  return (
    <Details summary="What this does and does not prove">
      This shows that exactly this content existed by that time, and that the holder of that key signed for it. It does
      not prove who made it, or that what it says is true. The time and the list of keys are the word of Witnium’s
      server: this browser does not read the chain.
    </Details>
  );
}
