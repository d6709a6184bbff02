// When the session ends, the sign-in page takes the place of a batch's result. So the result is stored, and
// shown after the admin has signed in again.
import * as z from 'zod/mini';
import { witness } from '../../api/shapes.ts';
import { readStoredBatchReport, storeBatchReport, witnessedFile } from '../../history/witnessed-files.ts';
import type { BatchState } from './batch-store.ts';
import { allWitnessed } from './job-state.ts';

const batchReport = z.object({
  contract: z.string(),
  kind: z.enum(['files', 'fingerprint', 'seal']),
  total: z.number(),
  witnessed: z.array(z.extend(witnessedFile, { witness })),
});
export type BatchReport = z.infer<typeof batchReport>;

/** Stores nothing if no job was asked for. Of two jobs, that of the files is reported, because it holds their receipts. */
export function keepReport(ownerKey: string, contract: string, state: BatchState): void {
  const name = (['witnessing', 'sealing'] as const).find((one) => state[one]?.result ?? state.busyWith === one);
  const status = name && state[name];
  if (!status) return;
  const { kind, files } = status.job;
  const report: BatchReport = { contract, kind, total: files.length, witnessed: allWitnessed(status.groups) };
  // Without the report, choosing the same files again still finds their witnesses.
  storeBatchReport(ownerKey, report).catch(() => undefined);
}

export async function readBatchReport(ownerKey: string, contract: string): Promise<BatchReport | null> {
  const report = batchReport.safeParse(await readStoredBatchReport(ownerKey)).data;
  return report?.contract === contract ? report : null;
}
