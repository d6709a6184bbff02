import type { ReactNode } from 'react';
import { RecordFiles } from '../../../custody/record-field.tsx';
import { ShareForm } from '../../../custody/share-form.tsx';
import { useShareCollector } from '../../../custody/use-share-collector.ts';
import { Form } from '../../../ui/form.tsx';
import { Failure } from '../../../ui/notice.tsx';
import type { VaultRecord } from '../../../vault/format.ts';
import type { Unlocked } from '../../../vault/secrets.ts';

interface Props {
  record: VaultRecord;
  threshold: number;
  onPassed: (unlocked: Unlocked) => Promise<void>;
}

/** Passes once enough kits or typed shares have really opened the record. */
export function Rehearsal({ record, threshold, onPassed }: Props): ReactNode {
  const collector = useShareCollector({ name: 'rehearsal', record }, { onOpened: onPassed });
  const { error } = collector;
  return (
    <>
      <p>Use any {threshold} kits as you would in a real recovery: choose them here, or type their shares.</p>
      <Form onSubmit={collector.retry}>
        <RecordFiles
          label="Kits"
          hint="Saved files or PDFs, or photos or scans of the printed pages. Nothing is uploaded."
          collector={collector}
        />
        <Failure error={error?.field === 'share' ? null : error} retry={error?.field ? undefined : collector.retry} />
      </Form>
      <ShareForm collector={collector} primary />
    </>
  );
}
