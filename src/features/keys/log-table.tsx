import { useMemo, type ReactNode } from 'react';
import { SignerCell } from '../../contract/signer-name.tsx';
import type { SignerOf } from '../../contract/signers.ts';
import { Details, Muted } from '../../ui/layout.tsx';
import { usePaging } from '../../ui/list.tsx';
import { Badge } from '../../ui/notice.tsx';
import { Table, type Column } from '../../ui/table.tsx';
import { Exact, Name } from '../../ui/text.tsx';
import { When } from '../../ui/when.tsx';
import { approvedWithInWords } from '../../vault/format.ts';
import type { LogEntry } from '../../vault/storage.ts';
import { logRows, type LogRow } from './log-rows.ts';

function MessageAndSignature({ entry: { message, signature } }: { entry: LogEntry }): ReactNode {
  return (
    <>
      <Exact>{message}</Exact>
      <Exact>{signature}</Exact>
    </>
  );
}

function requestCell({ entry, request, storedRevoke }: LogRow): ReactNode {
  return (
    <>
      {request} {entry.imported && <Badge>Imported</Badge>}
      <Details summary={storedRevoke ? 'Messages and signatures' : 'Message and signature'}>
        <MessageAndSignature entry={entry} />
        {storedRevoke && (
          <>
            <Muted>You also signed this revoke, which Witnium stores until the agent is disconnected.</Muted>
            <MessageAndSignature entry={storedRevoke} />
          </>
        )}
        {entry.imported && (
          <Muted>The signature was checked. The time, the name and the approval are as the file gave them.</Muted>
        )}
      </Details>
    </>
  );
}

export function LogTable({ log, signerOf }: { log: LogEntry[]; signerOf: SignerOf }): ReactNode {
  const { shown, pager } = usePaging(useMemo(() => logRows(log), [log]));
  const columns: Column<LogRow>[] = [
    { name: 'Signed', cell: ({ entry }) => <When at={entry.time} /> },
    {
      name: 'Agent or key',
      kind: 'title',
      cell: ({ key }) => (key ? <SignerCell signer={signerOf(key)} /> : 'All keys'),
    },
    { name: 'Request', cell: requestCell },
    {
      name: 'Approved with',
      cell: ({ entry }) =>
        entry.approvedWith ? <Name>{approvedWithInWords(entry.approvedWith)}</Name> : 'Not recorded',
    },
  ];
  return (
    <>
      <Table label="Signed messages" columns={columns} entries={shown} keyOf={({ id }) => id} />
      {pager}
    </>
  );
}
