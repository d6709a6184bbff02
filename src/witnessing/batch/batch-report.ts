// When the session ends, the sign-in page takes the place of a batch's result. So the result is stored, and
// shown after the admin has signed in again.
import * as z from 'zod/mini';
import { witness } from '../../api/shapes.ts';
import { readStoredBatchReport, storeBatchReport, witnessedFile } from '../../history/witnessed-files.ts';
import { accountQuery } from '../../session/session.ts';
import { queryClient } from '../../lib/query-client.ts';
import { allWitnessed, groupFiles, type JobState } from './job-state.ts';

const batchReport = z.object({
  contract: z.string(),
  kind: z.enum(['files', 'fingerprint', 'seal']),
  total: z.number(),
  witnessed: z.array(z.extend(witnessedFile, { witness })),
});
export type BatchReport = z.infer<typeof batchReport>;

export function keepReportIfSignedOut(
  ownerKey: string | undefined,
  contract: string,
  state: JobState | undefined,
): void {
  const isSignedIn = Boolean(queryClient.getQueryData(accountQuery.queryKey));
  if (isSignedIn || !ownerKey || !state?.result) return;
  const { kind, files } = state.job;
  const report: BatchReport = { contract, kind, total: files.length, witnessed: allWitnessed(groupFiles(state)) };
  // Without the report, choosing the same files again still finds their witnesses.
  storeBatchReport(ownerKey, report).catch(() => undefined);
}

export async function readBatchReport(ownerKey: string, contract: string): Promise<BatchReport | null> {
  const report = batchReport.safeParse(await readStoredBatchReport(ownerKey)).data;
  return report?.contract === contract ? report : null;
}
