import type { ReactNode } from 'react';
import { SignerCell } from '../../contract/signer-name.tsx';
import { SIGNER_KINDS } from '../../contract/signers.ts';
import { useAccount } from '../../session/session.ts';
import { Muted } from '../../ui/layout.tsx';
import { AppLink } from '../../ui/link.tsx';
import { Badge, Notice } from '../../ui/notice.tsx';
import { Table, type Column } from '../../ui/table.tsx';
import { Name } from '../../ui/text.tsx';
import { EXCEPTIONS, type ReviewedSigner } from './access-review.ts';
import { ApprovalCell } from './approval-cell.tsx';
import type { Review } from './load-review.ts';
import styles from './review-report.module.css';
import { SOURCES, verdictOf } from './review-words.ts';

/** A printed page is read on another day, so it never says "Today". */
function Day({ at }: { at: string | null | undefined }): ReactNode {
  const time = new Date(at ?? '');
  if (Number.isNaN(time.getTime())) return 'Unknown';
  return <time dateTime={time.toISOString()}>{time.toLocaleDateString(undefined, { dateStyle: 'medium' })}</time>;
}

const COLUMNS: Column<ReviewedSigner>[] = [
  {
    name: 'Signer',
    kind: 'title',
    cell: ({ signer, exception }) => (
      <>
        <SignerCell signer={signer} /> {exception && <Badge tone="warn">Exception</Badge>}
      </>
    ),
  },
  { name: 'Kind', cell: ({ signer }) => SIGNER_KINDS[signer.kind] },
  { name: 'From', cell: ({ listed }) => <Day at={listed?.addedAt} /> },
  { name: 'Until', cell: ({ listed }) => (listed && !listed.revokedAt ? 'Active' : <Day at={listed?.revokedAt} />) },
  { name: 'Approved with', cell: ({ approval }) => <ApprovalCell approval={approval} /> },
  { name: 'Witnesses', kind: 'number', cell: ({ witnesses }) => witnesses ?? 'Not counted' },
];

function Verdict({ review }: { review: Review }): ReactNode {
  const { tone, text } = verdictOf(review);
  const exceptions = review.signers.flatMap(({ signer, exception }) => (exception ? { signer, exception } : []));
  return (
    <Notice tone={tone} title={text}>
      {exceptions.length > 0 && (
        <>
          <ul>
            {exceptions.map(({ signer, exception }) => (
              <li key={signer.publicKey}>
                <Name>{signer.name}</Name>: {EXCEPTIONS[exception]}.
              </li>
            ))}
          </ul>
          <p className={styles.screenOnly}>
            Under <AppLink to="/keys">Keys</AppLink>, name a key that you know and revoke one that should not sign. If
            you approved it in another browser, <AppLink to="/restore">restore that browser’s full backup</AppLink>{' '}
            here.
          </p>
        </>
      )}
    </Notice>
  );
}

/** The review as it is shown and printed. */
export function ReviewReport({ review }: { review: Review }): ReactNode {
  const { address } = useAccount();
  const { readAt, signers } = review;
  return (
    <div className={styles.report}>
      <Verdict review={review} />
      {signers.length > 0 && (
        <Table label="Signers" columns={COLUMNS} entries={signers} keyOf={({ signer }) => signer.publicKey} />
      )}
      <Muted>
        Read from Witnium on {readAt.toLocaleString(undefined, { dateStyle: 'long', timeStyle: 'long' })}. {SOURCES}
      </Muted>
      <div className={styles.printOnly}>
        {address && (
          <p>
            The organisation’s Witnium ID: <code>{address}</code>
          </p>
        )}
        <p className={styles.signature}>
          Reviewed by <span /> on <span />
        </p>
      </div>
    </div>
  );
}
