import { useMemo, useState, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import type { TaskContext } from '../../lib/task.ts';
import { useLatestResult } from '../../ui/use-latest-result.ts';
import { readEvidenceInWorker } from '../../witnessing/receipts/evidence-in-worker.ts';
import type { Evidence } from '../../witnessing/receipts/evidence.ts';
import { readLink } from '../../witnessing/receipts/receipt.ts';
import { MAX_EVIDENCE_BYTES, TOO_LARGE } from '../../witnessing/receipts/size-limit.ts';

export interface EvidenceSource {
  evidence: Evidence | undefined;
  link: 'whole' | 'damaged' | 'none';
  fileName: string | null;
  error: Error | undefined;
  /** The progress bar. */
  status: ReactNode;
  take: (file: File) => void;
  forgetLink: () => void;
}

async function readPickedEvidence(file: File, context: TaskContext): Promise<Evidence> {
  if (file.size > MAX_EVIDENCE_BYTES) throw new Error(TOO_LARGE);
  const bytes = await file
    .arrayBuffer()
    .catch(() => Promise.reject(new Error('This receipt could not be read. Choose it again.')));
  return readEvidenceInWorker(new Uint8Array(bytes), context);
}

/** What to check against: the witness that the page's address names, or else the receipt that was given last. */
export function useEvidence(): EvidenceSource {
  const [query, setQuery] = useSearchParams();
  const linked = useMemo((): Evidence | undefined => {
    const reference = readLink(query);
    return reference ? { kind: 'receipt', reference } : undefined;
  }, [query]);
  const [fileName, setFileName] = useState<string | null>(null);
  const { value, error, status, start } = useLatestResult<Evidence>(() => setFileName(null));
  const forgetLink = (): void => setQuery({}, { replace: true });

  function take(file: File): void {
    forgetLink();
    setFileName(file.name);
    start((context) => readPickedEvidence(file, context));
  }

  const hasLink = query.has('contract') || query.has('witness');
  const link = linked ? 'whole' : hasLink ? 'damaged' : 'none';
  // The address changes a moment after a receipt is given, and the link must not be checked in its place meanwhile.
  return { evidence: fileName === null ? linked : value, link, fileName, error, status, take, forgetLink };
}
