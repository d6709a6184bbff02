import { useMemo, useState, type ReactNode } from 'react';
import { SignerCell } from '../../contract/signer-name.tsx';
import type { SignerOf } from '../../contract/signers.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Muted, Row, Stack } from '../../ui/layout.tsx';
import { usePaging } from '../../ui/list.tsx';
import { Badge } from '../../ui/notice.tsx';
import { Table, type Column } from '../../ui/table.tsx';
import { Exact, Name } from '../../ui/text.tsx';
import { When } from '../../ui/when.tsx';
import { approvedWithInWords } from '../../vault/format.ts';
import type { LogEntry } from '../../vault/storage.ts';
import { logRows, type LogRow } from './log-rows.ts';

function MessageAndSignature({ caption, entry }: { caption: string; entry: LogEntry }): ReactNode {
  return (
    <Stack tight>
      <Muted>{caption}</Muted>
      <Exact>{entry.message}</Exact>
      <Exact>{entry.signature}</Exact>
    </Stack>
  );
}

function RowDialog({
  row: { entry, request, storedRevoke },
  onClose,
}: {
  row: LogRow;
  onClose: () => void;
}): ReactNode {
  return (
    <Dialog title={request} onClose={onClose}>
      <MessageAndSignature caption="The message, and your owner key’s signature:" entry={entry} />
      {storedRevoke && (
        <MessageAndSignature
          caption="You also signed this revoke in advance, for Witnium to use when the agent is disconnected:"
          entry={storedRevoke}
        />
      )}
      {entry.imported && (
        <Muted>
          This was imported. Its signature was checked, and its time and description are as the file gave them.
        </Muted>
      )}
      <Row>
        <Button onClick={onClose}>Close</Button>
      </Row>
    </Dialog>
  );
}

export function LogTable({ log, signerOf }: { log: LogEntry[]; signerOf: SignerOf }): ReactNode {
  const { shown, pager } = usePaging(useMemo(() => logRows(log), [log]));
  const [opened, setOpened] = useState<LogRow>();
  const columns: Column<LogRow>[] = [
    { name: 'Signed', cell: ({ entry }) => <When at={entry.time} /> },
    {
      name: 'Request',
      cell: ({ request, entry }) => (
        <>
          {request} {entry.imported && <Badge>Imported</Badge>}
        </>
      ),
    },
    {
      name: 'Agent or key',
      kind: 'title',
      cell: ({ key }) => (key ? <SignerCell signer={signerOf(key)} /> : 'All keys'),
    },
    {
      name: 'Approved with',
      cell: ({ entry }) =>
        entry.approvedWith ? <Name>{approvedWithInWords(entry.approvedWith)}</Name> : 'Not recorded',
    },
    { name: 'Actions', kind: 'actions', cell: (row) => <Button onClick={() => setOpened(row)}>Show message</Button> },
  ];
  return (
    <>
      <Table label="Signed messages" columns={columns} entries={shown} keyOf={({ id }) => id} />
      {pager}
      {opened && <RowDialog row={opened} onClose={() => setOpened(undefined)} />}
    </>
  );
}
