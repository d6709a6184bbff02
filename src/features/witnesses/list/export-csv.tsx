import type { ReactNode } from 'react';
import type { Witness } from '../../../api/shapes.ts';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { useOwnerKey } from '../../../contract/vault-query.ts';
import { readWitnessedFiles } from '../../../history/witnessed-files.ts';
import { Button } from '../../../ui/button.tsx';
import { download } from '../../../ui/download.ts';
import { useAction } from '../../../ui/use-action.ts';
import { readPages } from '../server/lookup.ts';
import { TokenFailure } from '../target.tsx';
import { useTask, type TaskContext } from '../../../ui/use-task.tsx';
import { senderFor } from '../server/rate-limit.ts';
import { useSignerName } from './queries.ts';
import { witnessesCsv } from './witnesses-csv.ts';

/** Exports every page, or nothing: a file that was cut short would look complete. */
export function useCsvExport(
  target: WitnessTarget,
  signer: string | undefined,
): { button: ReactNode; status: ReactNode } {
  const ownerKey = useOwnerKey();
  const signerName = useSignerName();
  const task = useTask();

  async function save(context: TaskContext): Promise<void> {
    const { step, signal: cancel } = context;
    const send = senderFor(context);
    const onProgress = step('Reading the list');
    const witnesses: Witness[] = [];
    await readPages(target, { signer, send, onPage: (page) => onProgress(witnesses.push(...page)) }).catch(
      (error: unknown) => cancel.aborted || Promise.reject(error),
    );
    if (cancel.aborted) return;
    const files = ownerKey ? await readWitnessedFiles(ownerKey) : [];
    download('witnium-witnesses.csv', witnessesCsv(target.contract, witnesses, files, signerName), 'text/csv');
  }
  const action = useAction(() => task.run(save));

  return {
    button: (
      <Button disabled={action.pending} onClick={() => action.run()}>
        Export CSV
      </Button>
    ),
    status: task.status ?? <TokenFailure target={target} error={action.error} retry={() => action.run()} />,
  };
}
