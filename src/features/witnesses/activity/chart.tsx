import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { inert } from '../../../lib/inert.ts';
import { Details, Fact, Facts, Muted, Row, Stack } from '../../../ui/layout.tsx';
import { Badge, Notice } from '../../../ui/notice.tsx';
import { Name } from '../../../ui/text.tsx';
import { useSignerName } from '../list/queries.ts';
import styles from './chart.module.css';
import { DAYS, type Activity, type SignerDays } from '../../../witnessing/lookup/tally.ts';

/** A quieter signer gets a row only if it is surging. The table of numbers has every signer. */
const MAX_ROWS = 5;

const formatDay = (start = 0): string =>
  new Date(start).toLocaleDateString(undefined, { day: 'numeric', month: 'short' });

function Bars({ row, peak, unreadDays }: { row: SignerDays; peak: number; unreadDays: number }): ReactNode {
  return (
    <svg className={styles.bars} viewBox={`0 0 ${DAYS} 100`} preserveAspectRatio="none" aria-hidden>
      <rect className={styles.unread} width={unreadDays} height={100} />
      {row.counts.map((count, day) => {
        const height = count && Math.max(5, (100 * count) / peak);
        const tone = row.surging && day >= DAYS - 2 ? styles.surging : undefined;
        return <rect key={day} className={tone} x={day + 0.15} width={0.7} y={100 - height} height={height} />;
      })}
    </svg>
  );
}

/** A row of daily bars for each signer, all on one scale. */
function SignerRows({ activity: { days, signers, cut } }: { activity: Activity }): ReactNode {
  const signerName = useSignerName();
  const peak = Math.max(...signers.flatMap(({ counts }) => counts));
  const rows = signers.filter(({ surging }, index) => index < MAX_ROWS || surging);
  return (
    <>
      {rows.map((row) => (
        <Stack tight key={row.signer}>
          <Row spread>
            <Row>
              <Link to={`/witnesses?signer=${encodeURIComponent(row.signer)}`}>
                <Name>{signerName(row.signer)}</Name>
              </Link>
              {row.surging && <Badge tone="warn">Far more than usual</Badge>}
            </Row>
            <Muted>
              {cut && 'At least '}
              {row.total} in all, {row.counts.at(-1)} today
            </Muted>
          </Row>
          <Bars row={row} peak={peak} unreadDays={cut?.day ?? 0} />
          {row === rows.at(-1) && (
            <div className={styles.axis} aria-hidden>
              <span>{formatDay(days[0])}</span>
              <span>Today</span>
            </div>
          )}
        </Stack>
      ))}
      {rows.length < signers.length && <Muted>The numbers below also have the quieter signers.</Muted>}
      {cut && (
        <Muted>
          This chart is cut short. It counts only the newest {cut.read} witnesses, which go back to{' '}
          {formatDay(days[cut.day])}.
          {cut.day >= DAYS - 2 && ' With no earlier day to compare, the busiest signers are marked.'}
        </Muted>
      )}
      <Details summary="The numbers, day by day">
        <Facts>
          {signers.map(({ signer, counts }) => (
            <Fact key={signer} name={inert(signerName(signer))}>
              {counts.flatMap((count, day) => (count ? `${formatDay(days[day])}: ${count}` : [])).join(', ')}
            </Fact>
          ))}
        </Facts>
      </Details>
    </>
  );
}

export function Chart({ activity }: { activity: Activity }): ReactNode {
  const { signers, cut, unreadable, recent } = activity;
  if (!recent) {
    return (
      <Notice tone="info">
        Could not check these days. Witnium’s list is too long to read here, and its times do not show that it starts
        with the newest. The Witnesses screen can read all of it for a range of dates.
      </Notice>
    );
  }
  const isSurelyEmpty = signers.length === 0 && unreadable === 0 && !cut;
  if (isSurelyEmpty) return <Muted>Witnium lists no finished witness in this time.</Muted>;
  return (
    <>
      {signers.length > 0 && <SignerRows activity={activity} />}
      {signers.length === 0 && cut && <Muted>None of the newest {cut.read} entries could be counted.</Muted>}
      {unreadable > 0 && (
        <Notice tone="warn">
          Could not check {unreadable} of Witnium’s entries, which have an unknown status or a time in the future. They
          are not counted here.
        </Notice>
      )}
    </>
  );
}
