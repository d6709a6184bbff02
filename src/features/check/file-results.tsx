import type { ReactNode } from 'react';
import { fileResultsCsv, type FileResult, type FileStatus } from '../../witnessing/verdicts/report.ts';
import { timeSlices } from '../../lib/time-slices.ts';
import { Button } from '../../ui/button.tsx';
import { download } from '../../ui/download.ts';
import { FileName } from '../../ui/file-name.tsx';
import { Muted, Row } from '../../ui/layout.tsx';
import { Item, PagedList } from '../../ui/list.tsx';
import { Badge, Failure, type Tone } from '../../ui/notice.tsx';
import { useAction } from '../../ui/use-action.ts';

const BADGES: Record<FileStatus, { label: string; tone?: Tone }> = {
  changed: { label: 'Changed', tone: 'bad' },
  missing: { label: 'Missing', tone: 'bad' },
  added: { label: 'Added', tone: 'warn' },
  moved: { label: 'Moved', tone: 'warn' },
  'not confirmed': { label: 'Not confirmed', tone: 'bad' },
  'not checked': { label: 'Not checked', tone: 'warn' },
  'not compared': { label: 'Not compared' },
  listed: { label: 'In the seal as', tone: 'good' },
};

async function exportCsv(files: FileResult[]): Promise<void> {
  const yieldIfDue = timeSlices();
  const pieces: string[] = [];
  for (const piece of fileResultsCsv(files)) {
    pieces.push(piece);
    await yieldIfDue();
  }
  download('witnium-check.csv', new Blob(pieces, { type: 'text/csv' }));
}

export function FileResults({ files }: { files: FileResult[] }): ReactNode {
  const exporting = useAction(() => exportCsv(files));
  return (
    <>
      <Row spread>
        <h2>Files</h2>
        <Button disabled={exporting.pending} onClick={() => exporting.run()}>
          Export CSV
        </Button>
      </Row>
      <Failure error={exporting.error} />
      <PagedList entries={[...files.entries()]}>
        {([index, { status, path, movedFrom, reason }]) => (
          <Item key={index}>
            <p>
              <Badge tone={BADGES[status].tone}>{BADGES[status].label}</Badge> <FileName>{path}</FileName>
            </p>
            {movedFrom !== undefined && (
              <Muted>
                It was <FileName>{movedFrom}</FileName>
              </Muted>
            )}
            {reason && <Muted>{reason}</Muted>}
          </Item>
        )}
      </PagedList>
    </>
  );
}
