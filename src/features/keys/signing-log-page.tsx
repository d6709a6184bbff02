import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { download } from '../../ui/download.ts';
import { Card, Muted, Row, Stack } from '../../ui/layout.tsx';
import { Item, PagedList } from '../../ui/list.tsx';
import { LoadState } from '../../ui/load-state.tsx';
import { Badge } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { count, formatTime, Name } from '../../ui/text.tsx';
import { readSigningLog } from '../../vault/signing-log.ts';
import { logAsCsv, logAsJson } from './log-export.ts';

const EFFECTS = [
  ['{"op":1,', 'Adds a key'],
  ['{"op":2,', 'Revokes a key'],
] as const;

export function SigningLogPage(): ReactNode {
  const { ownerPublicKey } = useAccount().contract;
  const log = useQuery({ queryKey: ['signing-log', ownerPublicKey], queryFn: () => readSigningLog(ownerPublicKey) });
  const entries = log.data ?? [];
  const fileName = `witnium-signing-log-${ownerPublicKey.slice(0, 8)}`;
  const exports = entries.length > 0 && (
    <Row>
      <Button onClick={() => download(`${fileName}.json`, logAsJson(ownerPublicKey, entries))}>Export JSON</Button>
      <Button onClick={() => download(`${fileName}.csv`, logAsCsv(entries), 'text/csv')}>Export CSV</Button>
    </Row>
  );
  return (
    <Page
      title="Signing log"
      lead="Every signature that your owner key made in this browser, recorded before it was sent. Anyone can check an export with the owner public key alone."
    >
      <LoadState of={log} />
      {log.data && (
        <Card title={entries.length ? count(entries.length, 'signature') : 'Nothing signed here yet'} aside={exports}>
          <Muted>
            An entry shows that a message was signed, not that the contract took it. Other browsers keep their own logs.
          </Muted>
          <PagedList entries={[...entries.entries()].toReversed()}>
            {([index, { time, purpose, agent, message, signature }]) => (
              <Item key={index}>
                <Row spread>
                  <h3>
                    {purpose}
                    {agent && (
                      <>
                        : <Name>{agent}</Name>
                      </>
                    )}{' '}
                    {EFFECTS.map(
                      ([start, effect]) => message.startsWith(start) && <Badge key={effect}>{effect}</Badge>,
                    )}
                  </h3>
                  <Muted>{formatTime(time)}</Muted>
                </Row>
                <details>
                  <summary>Message and signature</summary>
                  <Stack tight>
                    <pre>{message}</pre>
                    <pre>{signature}</pre>
                  </Stack>
                </details>
              </Item>
            )}
          </PagedList>
        </Card>
      )}
    </Page>
  );
}
