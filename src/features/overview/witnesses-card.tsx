import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { SignerOf } from '../../contract/signers.ts';
import { WitnessRouteFailure } from '../../session/witness-target.tsx';
import { Card, Muted } from '../../ui/layout.tsx';
import { Loading } from '../../ui/notice.tsx';
import { DAYS, type Tally } from '../../witnessing/lookup/tally.ts';
import { Chart } from './chart.tsx';
import styles from './overview.module.css';
import type { WitnessCount } from './use-tally.ts';

function Days({ tally, signerOf }: { tally: Tally; signerOf: SignerOf }): ReactNode {
  const { days, total, cut, unreadable, holdsTheNewest } = tally;
  if (!holdsTheNewest) {
    return (
      <Muted>
        Could not check these days: the list is too long to read here, and does not start with the newest. Choose a
        period under Witnesses to read all of it.
      </Muted>
    );
  }
  if (total === 0 && unreadable === 0 && !cut) return <Muted>Nothing was witnessed in the last {DAYS} days.</Muted>;
  return (
    <>
      {total > 0 && <Chart tally={tally} signerOf={signerOf} />}
      {cut && (
        <Muted>
          Only the newest {cut.read} witnesses are counted here, and they go back to{' '}
          {new Date(days[cut.day] ?? 0).toLocaleDateString(undefined, { day: 'numeric', month: 'long' })}.
        </Muted>
      )}
      {unreadable > 0 && (
        <Muted>
          Could not check {unreadable} of the witnesses. They have an unknown status or a time in the future, and are
          not counted.
        </Muted>
      )}
    </>
  );
}

/** `signerOf` is absent until the signers' names are known. */
export function WitnessesCard({ count, signerOf }: { count: WitnessCount; signerOf?: SignerOf }): ReactNode {
  const { target, query, tally } = count;
  return (
    <Card title="Witnesses by day" aside={<Link to="/witnesses">See all witnesses</Link>}>
      <WitnessRouteFailure target={target} error={query.error} retry={query.refetch} />
      {tally && signerOf && <Days tally={tally} signerOf={signerOf} />}
      {!(tally && signerOf) && !query.error && (
        <div className={styles.chartToCome}>
          <Loading />
        </div>
      )}
    </Card>
  );
}
