import { approvalInWords } from '../../contract/activity/activity-event.ts';
import { SIGNER_KINDS } from '../../contract/signers.ts';
import { csv } from '../../lib/csv.ts';
import { withZone } from '../../lib/period.ts';
import { EXCEPTIONS } from './access-review.ts';
import type { Review } from './load-review.ts';
import { verdictOf } from './review-words.ts';

const HEADER = [
  'Signer',
  'Calls itself',
  'Kind',
  'From (Witnium)',
  'Until (Witnium)',
  'Approved with (this browser)',
  'Witnesses (Witnium)',
  'Exception',
  'Public key',
  'Period from',
  'Period to',
  'Read at',
  'Result of the review',
];

function timeCell(iso: string | null | undefined): string {
  const time = new Date(iso ?? '');
  return Number.isNaN(time.getTime()) ? 'Unknown' : withZone(time);
}

/** Each row repeats the period and the result, so that no part of an incomplete review can pass for a whole one. */
export function reviewCsv(review: Review): string {
  const { period, readAt, signers } = review;
  const rows = signers.map(({ signer, listed, approval, witnesses, exception }) => [
    signer.name,
    signer.ownName,
    SIGNER_KINDS[signer.kind],
    timeCell(listed?.addedAt),
    listed && !listed.revokedAt ? 'Active' : timeCell(listed?.revokedAt),
    approvalInWords(approval),
    witnesses ?? 'Not counted',
    exception && EXCEPTIONS[exception],
    signer.publicKey,
    period.from,
    period.to,
    withZone(readAt),
    verdictOf(review).text,
  ]);
  return csv(HEADER, rows);
}
