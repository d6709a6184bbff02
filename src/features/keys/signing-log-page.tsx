import { useQuery } from '@tanstack/react-query';
import { ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { useInventory } from '../../contract/key-inventory.ts';
import { useOwnerKey } from '../../contract/vault-query.ts';
import { ImportHistory } from '../../custody/import-history.tsx';
import { exportHistory } from '../../history/history-file.ts';
import { Button } from '../../ui/button.tsx';
import { download } from '../../ui/download.ts';
import { Empty } from '../../ui/empty.tsx';
import { Card, Muted } from '../../ui/layout.tsx';
import { AppLink } from '../../ui/link.tsx';
import { LoadState } from '../../ui/load-state.tsx';
import { Failure, Loading } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useAction } from '../../ui/use-action.ts';
import { readSigningLog } from '../../vault/storage.ts';
import { logCsv } from './log-csv.ts';
import { LogTable } from './log-table.tsx';

const TITLE = 'Signed messages';
const LEAD = (
  <>
    What you have signed with your owner key. <AppLink to="/activity">Activity</AppLink> shows what took effect.
  </>
);

function SigningLog({ ownerKey }: { ownerKey: string }): ReactNode {
  const query = useQuery({ queryKey: ['signing-log', ownerKey], queryFn: () => readSigningLog(ownerKey) });
  const log = query.data;
  // This browser's memory names the keys, so the log needs no answer from Witnium.
  const { memory, signerOf } = useInventory();
  const fileName = `witnium-signing-log-${ownerKey.slice(0, 8)}`;
  const exportJson = useAction(async () => download(`${fileName}.json`, await exportHistory(ownerKey)));
  const exportCsv = (): void => download(`${fileName}.csv`, logCsv(log ?? [], signerOf), 'text/csv');

  const actions = (
    <>
      <Button disabled={!log?.length || !memory} onClick={exportCsv}>
        Export CSV
      </Button>
      <Button onClick={() => exportJson.run()}>Export JSON</Button>
    </>
  );
  return (
    <Page title={TITLE} lead={LEAD} actions={actions}>
      <Failure error={exportJson.error} />
      <LoadState of={query} />
      {log?.length === 0 && (
        <Empty icon={ScrollText} title="Nothing signed here yet">
          Approving an agent or changing a key adds a row here.
        </Empty>
      )}
      {log && log.length > 0 && (memory ? <LogTable log={log} signerOf={signerOf} /> : <Loading />)}
      <Card title="From another browser">
        <Muted>
          Each browser keeps its own history: these messages, your labels, and the names of witnessed files. Export JSON
          saves all of it, and no secret key.
        </Muted>
        <ImportHistory ownerPublicKey={ownerKey} />
      </Card>
    </Page>
  );
}

export function SigningLogPage(): ReactNode {
  const ownerKey = useOwnerKey();
  if (ownerKey) return <SigningLog ownerKey={ownerKey} />;
  return (
    <Page title={TITLE} lead={LEAD}>
      <Empty icon={ScrollText}>The messages show once your keys are in this browser.</Empty>
    </Page>
  );
}
