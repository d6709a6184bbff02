import { useEffect, useState, type ReactNode } from 'react';
import type { Purpose, ShareCollector } from '../recovery/kits/share-collector.ts';
import { createShareQueue, type Listeners, type QueueState, type ShareQueue } from '../recovery/kits/share-queue.ts';
import { readRecordSource } from '../recovery/read-record-source.ts';
import { atField, type ShownError } from '../ui/field-error.ts';
import { useTask } from '../ui/use-task.tsx';
import { useWatched } from '../ui/use-watched.ts';

export interface CollectorView extends QueueState, Pick<ShareQueue, 'settled' | 'dismissError'> {
  error: ShownError | null;
  reading: boolean;
  /** The progress bar, for the page to place. */
  status: ReactNode;
  /** With no source, the chosen file is taken back. */
  addSources: (sources: Blob[]) => void;
  /** Resolves to whether the share was counted. */
  addShare: (text: string) => Promise<boolean>;
  retry: () => void;
  startAgain: () => void;
}

/** Takes files, kits and shares as they come, with errors placed at their fields. The shares stay out of React's state. */
export function useShareCollector(purpose: Purpose, { check, onOpened, onChange }: Listeners): CollectorView {
  const [queue] = useState(() => createShareQueue(purpose));
  const task = useTask();
  useEffect(() => () => queue.startAgain(), [queue]);
  const listeners: Listeners = { check: async (file) => check?.(file).catch(atField('source')), onOpened, onChange };

  function readSources(collector: ShareCollector, sources: Blob[]): Promise<void> {
    return task
      .run((context) => collector.addSources(sources, (source) => readRecordSource(source, context)))
      .catch(atField('source'));
  }

  function startAgain(): void {
    task.cancel();
    queue.startAgain(onChange);
  }

  return {
    ...useWatched(queue),
    reading: task.running,
    status: task.status,
    addSources: (sources) => void queue.run((collector) => readSources(collector, sources), listeners),
    addShare: (text) => queue.run((collector) => collector.addShare(text).catch(atField('share')), listeners),
    settled: queue.settled,
    retry: () => void queue.run(async () => undefined, listeners),
    dismissError: queue.dismissError,
    startAgain,
  };
}
