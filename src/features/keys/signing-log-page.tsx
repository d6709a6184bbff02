import { useQuery } from '@tanstack/react-query';
import { ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { useOwnerKey } from '../../contract/vault-query.ts';
import { ImportHistory } from '../../custody/import-history.tsx';
import { exportHistory } from '../../history/history-file.ts';
import { count } from '../../lib/count.ts';
import { Button } from '../../ui/button.tsx';
import { csv } from '../../lib/csv.ts';
import { download } from '../../ui/download.ts';
import { Empty } from '../../ui/empty.tsx';
import { inert } from '../../lib/inert.ts';
import { Card, Details, Muted, Row } from '../../ui/layout.tsx';
import { Item, PagedList } from '../../ui/list.tsx';
import { LoadState } from '../../ui/load-state.tsx';
import { Badge, Failure } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { Exact, formatTime, Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import { readSigningLog, type LogEntry } from '../../vault/storage.ts';

const COLUMNS = ['time', 'purpose', 'agent', 'ownerPublicKey', 'message', 'signature'] as const;
/** Badges that are taken from the signed message itself, because an imported entry's description could be false. */
const EFFECTS = [
  ['{"op":1,', 'Adds a key'],
  ['{"op":2,', 'Revokes a key'],
] as const;

function LogItem({ entry: { time, purpose, agent, message, signature, imported } }: { entry: LogEntry }): ReactNode {
  return (
    <Item>
      <Row spread>
        <h3>
          {inert(purpose)}
          {agent && (
            <>
              : <Name>{agent}</Name>
            </>
          )}{' '}
          {EFFECTS.map(([start, effect]) => message.startsWith(start) && <Badge key={effect}>{effect}</Badge>)}{' '}
          {imported && <Badge tone="info">Imported</Badge>}
        </h3>
        <Muted>{formatTime(time)}</Muted>
      </Row>
      <Details summary="Message and signature">
        <Exact>{message}</Exact>
        <Exact>{signature}</Exact>
        {imported && (
          <Muted>The signature was checked. The time and the description are as the imported file gave them.</Muted>
        )}
      </Details>
    </Item>
  );
}

function Log({ ownerKey }: { ownerKey: string }): ReactNode {
  const log = useQuery({ queryKey: ['signing-log', ownerKey], queryFn: () => readSigningLog(ownerKey) });
  const entries = log.data ?? [];
  const fileName = `witnium-signing-log-${ownerKey.slice(0, 8)}`;
  const exportJson = useAction(async () => download(`${fileName}.json`, await exportHistory(ownerKey)));

  function exportCsv(): void {
    const rows = entries.map((entry) => COLUMNS.map((column) => entry[column]));
    download(`${fileName}.csv`, csv(COLUMNS, rows), 'text/csv');
  }

  return (
    <>
      <LoadState of={log} />
      {log.data && (
        <Card
          title={entries.length ? count(entries.length, 'signature') : 'Nothing signed here yet'}
          aside={entries.length > 0 && <Button onClick={exportCsv}>Export CSV</Button>}
        >
          {entries.length === 0 ? (
            <Empty icon={ScrollText}>Approving an agent or changing a key adds an entry here.</Empty>
          ) : (
            <Muted>An entry shows what you signed. It does not show that the change went through.</Muted>
          )}
          <PagedList entries={[...entries.entries()].toReversed()}>
            {([index, entry]) => <LogItem key={index} entry={entry} />}
          </PagedList>
        </Card>
      )}
      <Card title="Take it to another browser" aside={<Button onClick={() => exportJson.run()}>Export JSON</Button>}>
        <Muted>
          Only this browser has this log, and the names of your keys, agents and witnessed files. The export carries all
          of them, and no secret key. Keep a copy beside your recovery file.
        </Muted>
        <Failure error={exportJson.error} />
        <ImportHistory ownerPublicKey={ownerKey} />
      </Card>
    </>
  );
}

export function SigningLogPage(): ReactNode {
  const ownerKey = useOwnerKey();
  return (
    <Page title="Signing log" lead="Everything that you have signed with your owner key in this browser.">
      {ownerKey ? <Log ownerKey={ownerKey} /> : <Muted>The log shows once your keys are in this browser.</Muted>}
    </Page>
  );
}
