import type { ReactNode } from 'react';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { useInventory } from '../../../contract/key-inventory.ts';
import { useOwnerKey } from '../../../contract/vault-query.ts';
import { readWitnessedFiles } from '../../../history/witnessed-files.ts';
import { Button } from '../../../ui/button.tsx';
import { download } from '../../../ui/download.ts';
import { useAction } from '../../../ui/use-action.ts';
import { useTask, type TaskContext } from '../../../ui/use-task.tsx';
import { readPeriod } from '../../../witnessing/lookup/read-period.ts';
import { retryReads, senderFor } from '../../../witnessing/lookup/retries.ts';
import { WitnessRouteFailure } from '../../../session/witness-target.tsx';
import { readingFor, type ListFilter } from './list-filter.ts';
import { indexByName } from './name-search.ts';
import { witnessesCsv } from './witnesses-csv.ts';

/** Exports every matching witness or nothing, because a file that was cut short would look complete. */
export function useCsvExport(target: WitnessTarget, filter: ListFilter): { button: ReactNode; status: ReactNode } {
  const ownerKey = useOwnerKey();
  const { signerOf } = useInventory();
  const task = useTask();

  async function save(context: TaskContext): Promise<void> {
    const { step, signal } = context;
    const send = retryReads(senderFor(context), signal);
    try {
      const { witnesses } = await readPeriod(target, {
        ...readingFor(filter),
        send,
        onProgress: step('Reading the list'),
      });
      const files = ownerKey ? await readWitnessedFiles(ownerKey) : [];
      signal.throwIfAborted();
      const found = filter.name.trim() && indexByName(files)(filter.name);
      const matches = witnesses.filter(({ dataHash }) => !found || found.has(dataHash));
      const text = witnessesCsv(target.contract, matches, files, signerOf);
      download('witnium-witnesses.csv', text, 'text/csv');
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }
  const exporting = useAction(() => task.run(save));

  return {
    button: (
      <Button disabled={exporting.pending} onClick={() => exporting.run()}>
        Export CSV
      </Button>
    ),
    status: task.status ?? (
      <WitnessRouteFailure target={target} error={exporting.error} retry={() => exporting.run()} />
    ),
  };
}
