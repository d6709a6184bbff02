import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { client } from '../../../api/client.ts';
import { ApiError, isUnsupported } from '../../../api/errors.ts';
import type { Reference } from '../../../evidence/receipt.ts';
import { DOES_NOT_PROVE, verifyReceipt, PROVES } from '../../../evidence/verdict.ts';
import { Button } from '../../../ui/button.tsx';
import { Details, Muted } from '../../../ui/layout.tsx';
import { Loading, Notice } from '../../../ui/notice.tsx';
import { isSignedBy } from '../../../vault/signing.ts';
import { Particulars } from '../witness/particulars.tsx';
import { formatInstant } from '../words.ts';

const VERIFY_OPTIONS = { isSignedBy, getWitness: client.getWitness, formatTime: formatInstant };

export function Answer({ reference, dataHash }: { reference: Reference | null; dataHash: string }): ReactNode {
  const {
    data: verdict,
    error,
    isFetching,
    refetch,
  } = useQuery({
    queryKey: ['public-check', reference, dataHash],
    queryFn: () => verifyReceipt(reference, dataHash, VERIFY_OPTIONS),
    // Each answer is asked for afresh, so that an earlier pass never stands in for a server that is silent now.
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
  if (error && !isFetching) {
    const again = <Button onClick={() => void refetch()}>Try again</Button>;
    return (
      <Notice tone="bad" title="The file could not be checked" action={again}>
        {isUnsupported(error) ? 'This Witnium server does not offer the public check.' : error.message} That says
        nothing about the file, for or against.
        {error instanceof ApiError && error.details && <Details>{error.details}</Details>}
      </Notice>
    );
  }
  if (!verdict || isFetching) return <Loading>Asking Witnium…</Loading>;
  if (verdict.kind !== 'witnessed') {
    return (
      <Notice tone="bad" title={verdict.title}>
        {verdict.text}
      </Notice>
    );
  }
  return (
    <>
      <Notice tone="good">
        <strong>This file was witnessed</strong> on {formatInstant(verdict.witness.createdAt)}, on contract{' '}
        <code translate="no">{verdict.contract}</code>.
      </Notice>
      <p>{PROVES}</p>
      <Muted>{DOES_NOT_PROVE}</Muted>
      <Particulars witness={verdict.witness} />
    </>
  );
}
