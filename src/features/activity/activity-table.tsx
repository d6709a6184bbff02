import type { ReactNode } from 'react';
import { EVENT_WORDS, OUTCOME_WORDS, type ActivityEvent } from '../../contract/activity/activity-event.ts';
import { SignerCell } from '../../contract/signer-name.tsx';
import type { SignerOf } from '../../contract/signers.ts';
import { Muted } from '../../ui/layout.tsx';
import { AppLink } from '../../ui/link.tsx';
import { usePaging } from '../../ui/list.tsx';
import { Badge } from '../../ui/notice.tsx';
import { Subline, Table, type Column } from '../../ui/table.tsx';
import { Name } from '../../ui/text.tsx';
import { When } from '../../ui/when.tsx';
import { ApprovalCell } from './approval-cell.tsx';

interface Props {
  events: ActivityEvent[];
  signerOf: SignerOf;
  /** The table returns to its first page when this changes. */
  filter: string;
}

function What({ event: { kind, outcome } }: { event: ActivityEvent }): ReactNode {
  const { name, attempt } = EVENT_WORDS[kind];
  if (!outcome) return name;
  return (
    <>
      {attempt} <Badge tone="warn">{OUTCOME_WORDS[outcome]}</Badge>
    </>
  );
}

function Subject({ event, signerOf }: { event: ActivityEvent; signerOf: SignerOf }): ReactNode {
  if (!event.key) return event.subject && <Name>{event.subject}</Name>;
  return (
    <>
      <SignerCell signer={signerOf(event.key)} />
      {event.replacedKey && (
        <Subline>
          Replaced: <Name>{signerOf(event.replacedKey).name}</Name>
        </Subline>
      )}
    </>
  );
}

export function ActivityTable({ events, signerOf, filter }: Props): ReactNode {
  const { shown, pager } = usePaging(events, filter);
  const columns: Column<ActivityEvent>[] = [
    { name: 'When', cell: ({ time }) => (time ? <When at={time} /> : <Muted>Not in this browser</Muted>) },
    { name: 'What', cell: (event) => <What event={event} /> },
    {
      name: 'Agent or key',
      kind: 'title',
      cell: (event) => (event.key ?? event.subject) && <Subject event={event} signerOf={signerOf} />,
    },
    { name: 'Approved with', cell: ({ approval }) => <ApprovalCell approval={approval} /> },
  ];
  return (
    <>
      <Table label="Activity" columns={columns} entries={shown} keyOf={(event) => String(shown.indexOf(event))} />
      {pager}
      <Muted>
        The dates on which keys were added and revoked come from Witnium. The rest comes from this browser’s history.{' '}
        {shown.some(({ approval }) => approval === 'elsewhere') && (
          <>
            To add what another browser knows, download a full backup there and{' '}
            <AppLink to="/restore">restore it here</AppLink>.
          </>
        )}
      </Muted>
    </>
  );
}
