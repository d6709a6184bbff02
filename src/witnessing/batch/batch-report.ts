// When the session ends, the sign-in page takes the place of a batch's result. So the result is stored, and
// shown after the admin has signed in again.
import * as z from 'zod/mini';
import { witness } from '../../api/shapes.ts';
import { readStoredBatchReport, storeBatchReport, witnessedFile } from '../../history/witnessed-files.ts';
import type { BatchState, JobName } from './batch-store.ts';
import type { JobStatus } from './job-runner.ts';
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
  const ifAskedFor = (name: JobName): JobStatus | undefined =>
    state[name]?.result || state.busyWith === name ? state[name] : undefined;
  const status = ifAskedFor('witnessing') ?? ifAskedFor('sealing');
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
