import { useMemo, useState, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import type { Evidence } from '../../witnessing/receipts/evidence.ts';
import { readLink } from '../../witnessing/receipts/receipt.ts';
import { MAX_EVIDENCE_BYTES, TOO_LARGE } from '../../witnessing/receipts/size-limit.ts';
import { readEvidenceInWorker } from '../../witnessing/receipts/evidence-in-worker.ts';
import { Button } from '../../ui/button.tsx';
import { FileField } from '../../ui/file-field.tsx';
import { Notice } from '../../ui/notice.tsx';
import type { TaskContext } from '../../ui/use-task.tsx';
import { useLatestResult } from '../../ui/use-latest-result.ts';

async function readPickedEvidence(file: File, context: TaskContext): Promise<Evidence> {
  if (file.size > MAX_EVIDENCE_BYTES) throw new Error(TOO_LARGE);
  const bytes = await file
    .arrayBuffer()
    .catch(() => Promise.reject(new Error('This receipt could not be read. Choose it again.')));
  return readEvidenceInWorker(new Uint8Array(bytes), context);
}

/** What to check against: the witness that the page's address names, or else what the field "Receipt" was given. */
export function useEvidenceField(): { field: ReactNode; evidence: Evidence | undefined; isRefused: boolean } {
  const [query, setQuery] = useSearchParams();
  const linkEvidence = useMemo((): Evidence | undefined => {
    const reference = readLink(query);
    return reference ? { kind: 'receipt', reference } : undefined;
  }, [query]);
  const [fieldKey, setFieldKey] = useState(0);
  const reading = useLatestResult<Evidence>(() => setFieldKey(fieldKey + 1));

  function forgetLink(): void {
    setQuery({}, { replace: true });
    reading.clear();
  }

  function take(file: File): void {
    forgetLink();
    reading.start((context) => readPickedEvidence(file, context));
  }

  if (linkEvidence) {
    const linkNote = (
      <p>
        Your link names the witness, so only the file or folder is needed.{' '}
        <Button variant="link" onClick={forgetLink}>
          Use a receipt instead
        </Button>
      </p>
    );
    return { field: linkNote, evidence: linkEvidence, isRefused: false };
  }

  const hasDamagedLink = query.has('contract') || query.has('witness');
  const field = (
    <>
      {hasDamagedLink && (
        <Notice tone="bad">This link is cut short or mistyped. Ask for it again, or choose the receipt below.</Notice>
      )}
      <FileField
        key={fieldKey}
        label="Receipt"
        hint="The small .json file that came with it, or the .zip of a seal or of many receipts."
        error={reading.error}
        onFiles={([file]) => file && take(file)}
        onClear={reading.clear}
      />
      {reading.status}
    </>
  );
  return { field, evidence: reading.value, isRefused: reading.error !== undefined };
}
