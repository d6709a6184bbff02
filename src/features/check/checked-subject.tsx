import type { ReactNode } from 'react';
import type { Subject } from '../../witnessing/verdicts/subject.ts';
import { Name } from '../../ui/text.tsx';

/** Names what a verdict is about, so that it cannot be taken for the verdict on something else. */
export function CheckedSubject({ subject }: { subject: Subject }): ReactNode {
  return (
    <p>
      Checked:{' '}
      {subject.kind === 'fingerprint' ? <code translate="no">{subject.dataHash}</code> : <Name>{subject.name}</Name>}
      {subject.kind === 'folder' && ', as far as this browser shows its contents'}
    </p>
  );
}
