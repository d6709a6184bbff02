// Connects a batch to the account, the unlock dialog and the rest of the page.
import { useEffect, useState, useSyncExternalStore } from 'react';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { useOwnerKey, useVault } from '../../../contract/vault-query.ts';
import { useUnlock } from '../../../custody/unlock.tsx';
import { announceChange } from '../../../lib/news.ts';
import { queryClient } from '../../../lib/query-client.ts';
import { accountQuery } from '../../../session/session.ts';
import { useLeaveWarning } from '../../../ui/use-leave-warning.ts';
import { keepReport } from '../../../witnessing/batch/batch-report.ts';
import { startBatch, type Batch, type JobName, type Source } from '../../../witnessing/batch/batch-store.ts';
import { useObstacle } from './obstacle-notice.tsx';
import { unlockRequest } from './what-is-signed.tsx';

interface CurrentBatch {
  batch: Batch | undefined;
  /** Whether it is signing, and so must not be replaced. */
  isRunning: boolean;
  /** Replaces the current batch. */
  start: (source: Source) => Batch;
  run: (batch: Batch, name: JobName, acceptsSecondWitness?: boolean) => void;
  clear: () => void;
}

const subscribeToNothing = (): (() => void) => () => undefined;

export function useBatch(target: WitnessTarget): CurrentBatch {
  const record = useVault().data?.record;
  const ownerKey = useOwnerKey();
  const obstacle = useObstacle();
  const unlock = useUnlock();
  const [current, setCurrent] = useState<{ batch: Batch; end: () => void }>();
  const batch = current?.batch;
  useEffect(() => current?.end, [current]);

  const isRunning = useSyncExternalStore(batch?.subscribe ?? subscribeToNothing, () => {
    const { witnessing, sealing } = batch?.read() ?? {};
    return Boolean(witnessing?.isRunning || sealing?.isRunning);
  });
  useLeaveWarning(isRunning);

  function start(source: Source): Batch {
    /** The end of the session takes this screen away, before or after a run ends. */
    function reportIfSignedOut(): void {
      const isSignedIn = Boolean(queryClient.getQueryData(accountQuery.queryKey));
      if (ownerKey && !isSignedIn) keepReport(ownerKey, target.contract, started.read());
    }
    const started = startBatch(source, {
      target,
      ownerKey,
      onNamesStored: () => void queryClient.invalidateQueries({ queryKey: ['witnessed-files'] }),
      onRunEnded() {
        reportIfSignedOut();
        void announceChange();
      },
    });
    function end(): void {
      reportIfSignedOut();
      started.close();
    }
    setCurrent({ batch: started, end });
    return started;
  }

  function run(toRun: Batch, name: JobName, acceptsSecondWitness = false): void {
    if (obstacle) return;
    void toRun.run(name, {
      acceptsSecondWitness,
      signingKey: record?.signingPublicKey,
      askToUnlock: (toSign) => unlock({ ...unlockRequest(toSign), record }),
    });
  }
  return { batch, isRunning, start, run, clear: () => setCurrent(undefined) };
}
