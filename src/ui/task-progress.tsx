import type { ReactNode } from 'react';
import type { Progress } from '../lib/task.ts';
import { Button } from './button.tsx';
import { Muted, Row, Stack } from './layout.tsx';
import { Loading } from './notice.tsx';

export function TaskProgress({ progress, onCancel }: { progress: Progress; onCancel?: () => void }): ReactNode {
  const { label, done, total, delay } = progress;
  const isMeasurable = total !== undefined && done > 0;
  const showsCount = total === undefined ? done > 0 : total > 1;
  return (
    <Stack tight>
      <Row spread>
        <Loading>{delay ?? `${label}…`}</Loading>
        {onCancel && (
          <Button variant="link" onClick={onCancel}>
            Cancel
          </Button>
        )}
      </Row>
      <progress aria-label={label} value={isMeasurable ? done : undefined} max={total} />
      {showsCount && <Muted>{total ? `${Math.floor(done)} of ${total}` : `${done} so far`}</Muted>}
    </Stack>
  );
}
