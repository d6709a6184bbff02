import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { SignerOf } from '../../contract/signers.ts';
import { friendlyDay } from '../../lib/friendly-time.ts';
import { Details, Fact, Facts } from '../../ui/layout.tsx';
import { Name } from '../../ui/text.tsx';
import { DAYS, sum, type SignerDays, type Tally } from '../../witnessing/lookup/tally.ts';
import styles from './chart.module.css';

/** The signers beyond this many share the last colour. */
const NAMED_SIGNERS = 3;

/** One colour of the chart: a signer, or all the quieter ones. */
interface Series {
  name: string;
  signer?: string;
  counts: number[];
}

const dayName = (start = 0): string => friendlyDay(new Date(start));

const sumOfDay = (rows: { counts: number[] }[], day: number): number => sum(rows.map(({ counts }) => counts[day] ?? 0));

function seriesOf({ days, signers }: Tally, signerOf: SignerOf): Series[] {
  const named = ({ signer, counts }: SignerDays): Series => ({ name: signerOf(signer).name, signer, counts });
  const others = signers.slice(NAMED_SIGNERS);
  if (others.length <= 1) return signers.map(named);
  const counts = days.map((_, day) => sumOfDay(others, day));
  return [...signers.slice(0, NAMED_SIGNERS).map(named), { name: `${others.length} others`, counts }];
}

function Legend({ series }: { series: Series[] }): ReactNode {
  return (
    <ul className={styles.legend}>
      {series.map(({ name, signer, counts }, index) => {
        const text = (
          <>
            <Name>{name}</Name> <strong>{sum(counts)}</strong>
          </>
        );
        return (
          <li key={signer ?? ''} data-series={index}>
            {signer ? <Link to={`/witnesses?signer=${encodeURIComponent(signer)}`}>{text}</Link> : text}
          </li>
        );
      })}
    </ul>
  );
}

/** The picture is one unit wide for each day, and one unit high for each witness. */
function Bars({ tally: { days, cut }, series }: { tally: Tally; series: Series[] }): ReactNode {
  const peak = Math.max(...days.map((_, day) => sumOfDay(series, day)));
  return (
    <div className={styles.plot} aria-hidden>
      <div className={styles.scale}>
        <span>{peak}</span>
        <span>0</span>
      </div>
      <svg className={styles.bars} viewBox={`0 0 ${DAYS} ${peak}`} preserveAspectRatio="none">
        <rect className={styles.unread} width={cut?.day ?? 0} height={peak} />
        {days.map(
          (start, day) =>
            day >= (cut?.day ?? 0) && (
              <g key={start}>
                <title>{`${dayName(start)}: ${sumOfDay(series, day)}`}</title>
                <rect className={styles.day} x={day} width={1} height={peak} />
                {series.map(({ counts }, index) => {
                  const top = peak - sumOfDay(series.slice(0, index + 1), day);
                  return (
                    <rect key={index} data-series={index} x={day + 0.1} width={0.8} y={top} height={counts[day]} />
                  );
                })}
              </g>
            ),
        )}
      </svg>
      <div className={styles.axis}>
        <span>{dayName(days[0])}</span>
        <span>Today</span>
      </div>
    </div>
  );
}

/** One bar for each day, stacked by signer. The tally must have counted something. */
export function Chart({ tally, signerOf }: { tally: Tally; signerOf: SignerOf }): ReactNode {
  const series = seriesOf(tally, signerOf);
  return (
    <div className={styles.chart}>
      <Legend series={series} />
      <Bars tally={tally} series={series} />
      <Details summary="The numbers, day by day">
        <Facts>
          {tally.signers.map(({ signer, counts }) => (
            <Fact key={signer} name={signerOf(signer).name}>
              {counts.flatMap((count, day) => (count ? `${dayName(tally.days[day])}: ${count}` : [])).join(', ')}
            </Fact>
          ))}
        </Facts>
      </Details>
    </div>
  );
}
