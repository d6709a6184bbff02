import { importHistory } from '../../history/import-history.ts';
import { digestOfAgentsAndLabels, noteFullBackup } from '../../history/last-full-backup.ts';
import { asError } from '../../lib/as-error.ts';
import { announceChange } from '../../lib/news.ts';
import { createStore, type Watchable } from '../../lib/store.ts';

export interface HistoryRestore extends Watchable<{ isDone: boolean; error?: Error }> {
  /** Never rejects. */
  done: Promise<void>;
}

async function merge(ownerPublicKey: string, history: Blob): Promise<void> {
  const hadNoneOfItsOwn = (await digestOfAgentsAndLabels(ownerPublicKey)) === '';
  await importHistory(ownerPublicKey, history);
  if (hadNoneOfItsOwn) await noteFullBackup(ownerPublicKey, { digest: await digestOfAgentsAndLabels(ownerPublicKey) });
  await announceChange();
}

/** Starts to merge a full backup's history. The keys are stored first, and nothing that happens here touches them. */
export function restoreHistory(ownerPublicKey: string, history: Blob): HistoryRestore {
  const store = createStore<ReturnType<HistoryRestore['read']>>({ isDone: false });
  const done = merge(ownerPublicKey, history).then(
    () => store.update({ isDone: true }),
    (error: unknown) => store.update({ isDone: true, error: asError(error) }),
  );
  return { ...store, done };
}
