import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { inert } from '../../../ui/inert.ts';
import { Details, Fact, Facts, Muted, Row, Stack } from '../../../ui/layout.tsx';
import { Badge } from '../../../ui/notice.tsx';
import { Name } from '../../../ui/text.tsx';
import { useSignerName } from '../list/queries.ts';
import styles from './chart.module.css';
import { DAYS, type Activity, type SignerDays } from './tally.ts';

/** Beyond these, only a signer that stands out gets a row. The numbers have all of them. */
const ROWS = 5;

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
export function Chart({ activity: { days, signers, cut } }: { activity: Activity }): ReactNode {
  const signerName = useSignerName();
  if (signers.length === 0) return <Muted>Nothing was witnessed in this time.</Muted>;
  const peak = Math.max(...signers.flatMap(({ counts }) => counts));
  const rows = signers.filter(({ surging }, index) => index < ROWS || surging);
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
