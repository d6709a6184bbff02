import { History } from 'lucide-react';
import { useDeferredValue, useMemo, type ReactNode } from 'react';
import type { ActivityEvent } from '../../contract/activity/activity-event.ts';
import { useActivity, type Activity } from '../../contract/activity/use-activity.ts';
import { ALL_TIME, isWithin, periodIn, periodProblem, presets, type Period } from '../../lib/period.ts';
import { useFilters } from '../../lib/use-filters.ts';
import { Needs } from '../../session/needs.tsx';
import { Attention } from '../../ui/attention.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { download } from '../../ui/download.ts';
import { Empty } from '../../ui/empty.tsx';
import { Filters, PeriodFilter, SelectFilter } from '../../ui/filters.tsx';
import { Details } from '../../ui/layout.tsx';
import { AppLink } from '../../ui/link.tsx';
import { Loading, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { wasActiveIn } from './access-review.ts';
import { activityCsv } from './activity-csv.ts';
import { ActivityTable } from './activity-table.tsx';

/** An event without a time is kept if it could have happened in the period, that is, while its key was active. */
function matching(
  { events, keys }: Pick<Activity, 'events' | 'keys'>,
  period: Period,
  signer: string,
): ActivityEvent[] | undefined {
  return events?.filter(({ time, key, replacedKey }) => {
    if (signer && signer !== key && signer !== replacedKey) return false;
    if (time) return isWithin(period, Date.parse(time));
    const listed = keys?.find(({ publicKey }) => publicKey === key);
    return !listed || wasActiveIn(period, listed);
  });
}

/** Says which of the sources could not be read, since the table would otherwise look complete. */
function Gaps({ activity: { agents, memory } }: { activity: Activity }): ReactNode {
  if (agents.error) {
    const retry = <Button onClick={() => void agents.refetch()}>Try again</Button>;
    return (
      <Attention urgency="danger">
        <Notice tone="bad" title="Your agents could not be checked" action={retry}>
          Some may show as unknown keys, and some disconnects may be missing. <Details>{agents.error.message}</Details>
        </Notice>
      </Attention>
    );
  }
  if (!memory?.isUnreadable) return null;
  return (
    <Attention urgency="danger">
      <Notice tone="bad" title="This browser’s history could not be read">
        Labels, approvals and pauses are missing below. Reload the page to try again.
      </Notice>
    </Attention>
  );
}

export function ActivityPage(): ReactNode {
  const activity = useActivity();
  const { events, keys, signerOf } = activity;
  const [params, setFilters] = useFilters();
  const period = periodIn(params, presets()['Last 90 days']);
  const signer = params.get('signer')?.toLowerCase() ?? '';
  const problem = periodProblem(period);
  const shown = problem ? undefined : matching({ events, keys }, period, signer);

  const signerOptions = useMemo(() => {
    const publicKeys = new Set(keys?.map(({ publicKey }) => publicKey));
    if (signer) publicKeys.add(signer);
    const collator = new Intl.Collator();
    return [...publicKeys]
      .map(signerOf)
      .sort((a, b) => collator.compare(a.name, b.name))
      .map(({ publicKey, name }) => (
        <option key={publicKey} value={publicKey}>
          {name}
        </option>
      ));
  }, [keys, signer, signerOf]);
  // Hundreds of options take longer to draw than the table, so they follow it.
  const drawnOptions = useDeferredValue(signerOptions, []);

  const isWhole = !activity.agents.error && !activity.memory?.isUnreadable;
  const exportCsv = (): void => download('witnium-activity.csv', activityCsv(shown ?? [], signerOf), 'text/csv');
  const actions = (
    <>
      <Button disabled={!shown || !isWhole} onClick={exportCsv}>
        Export CSV
      </Button>
      <LinkButton variant="primary" to="/activity/review">
        Access review
      </LinkButton>
    </>
  );
  const showAll = <Button onClick={() => setFilters({ ...ALL_TIME, signer: undefined })}>Show all activity</Button>;

  return (
    <Page title="Activity" lead="Every change to who may record witnesses, and what approved it." actions={actions}>
      <Needs feature="keyList" unavailableTitle="Activity cannot be shown here">
        <Gaps activity={activity} />
        <Filters aside={<AppLink to="/keys/log">Signed messages</AppLink>}>
          <PeriodFilter period={period} onChange={(chosen) => setFilters({ ...chosen })} />
          <SelectFilter
            label="Agent or key"
            value={signer}
            onChange={(key) => setFilters({ signer: key || undefined })}
          >
            <option value="">All agents and keys</option>
            {drawnOptions}
          </SelectFilter>
        </Filters>
        {problem && <Notice tone="bad">{problem}</Notice>}
        {!problem && !shown && <Loading />}
        {shown?.length === 0 && (
          <Empty icon={History} title="No changes in this period" action={showAll}>
            Agents, keys, pauses, passkeys and vault codes show here when they change.
          </Empty>
        )}
        {shown && shown.length > 0 && <ActivityTable events={shown} signerOf={signerOf} filter={params.toString()} />}
      </Needs>
    </Page>
  );
}
