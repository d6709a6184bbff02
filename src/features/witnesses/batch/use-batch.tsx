import { useRef, useState, type ReactNode } from 'react';
import { outcomeUnknown } from '../../../api/errors.ts';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { useVault } from '../../../contract/vault-query.ts';
import { useUnlock } from '../../../custody/unlock.tsx';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { announceChange } from '../../../shared/news.ts';
import { useLeaveWarning } from '../../../ui/use-leave-warning.ts';
import type { Unlocked } from '../../../vault/secrets.ts';
import { witnessSigner } from '../../../vault/signing.ts';
import { useTask } from '../../../ui/use-task.tsx';
import { senderFor } from '../server/rate-limit.ts';
import { witnessedMeanwhile } from './look-again.ts';
import { WhatIsSigned } from './plan-summary.tsx';
import type { Plan } from './plan.ts';
import { runBatch, type BatchResult } from './run-batch.ts';

interface Batch {
  /** Every witness made for this plan so far, and the failures of its last run. */
  resultOf: (plan: Plan | undefined) => BatchResult | undefined;
  remaining: (plan: Plan) => WitnessedFile[];
  /** One unlock, and then whatever remains of the plan. */
  run: (plan: Plan) => Promise<void>;
  forget: () => void;
  running: boolean;
  status: ReactNode;
}

function without(done: WitnessedFile[], files: WitnessedFile[]): WitnessedFile[] {
  const hashes = new Set(done.map(({ dataHash }) => dataHash));
  return files.filter(({ dataHash }) => !hashes.has(dataHash));
}

export function useBatch(target: WitnessTarget): Batch {
  const record = useVault().data?.record;
  const unlock = useUnlock();
  const task = useTask();
  const [last, setLast] = useState<BatchResult & { plan: Plan }>();
  /** Kept only between a lost answer and its retry, which is the same action and takes no second unlock. */
  const retrying = useRef<{ plan: Plan; unlocked: Unlocked }>(undefined);
  useLeaveWarning(task.running);

  const resultOf = (plan: Plan | undefined): BatchResult | undefined => (last?.plan === plan ? last : undefined);

  const remaining = (plan: Plan): WitnessedFile[] => without(resultOf(plan)?.witnessed ?? [], plan.todo);

  function unlockFor(plan: Plan, files: WitnessedFile[]): Unlocked | Promise<Unlocked | null> {
    const kept = retrying.current?.plan === plan ? retrying.current.unlocked : undefined;
    retrying.current = undefined;
    if (kept && Date.now() < kept.until && kept.record.signingPublicKey === record?.signingPublicKey) return kept;
    const title = files.length === 1 ? 'Witness this file?' : `Witness ${files.length} files?`;
    return unlock({ title, what: <WhatIsSigned files={files} />, record });
  }

  async function run(plan: Plan): Promise<void> {
    const files = remaining(plan);
    const unlocked = await unlockFor(plan, files);
    if (!unlocked) return;
    const result = await task.run(async (context) => {
      const { step, signal: cancel } = context;
      const send = senderFor(context);
      const { ownerPublicKey } = unlocked.record;
      // After the unlock, since its dialog can stay open for any time.
      const looking = step('Looking for earlier witnesses', files.length);
      const resumed = Boolean(resultOf(plan));
      const found = await witnessedMeanwhile(
        { plan, resumed, target, send, ownerPublicKey, onProgress: looking },
        files,
      );
      const rest = without(found, files);
      const onProgress = step('Witnessing', rest.length);
      const signer = await witnessSigner(
        unlocked,
        target.contract,
        rest.map(({ dataHash }) => dataHash),
      );
      const made = await runBatch({ target, signer, send, cancel, onProgress, ownerPublicKey }, rest);
      return { ...made, witnessed: [...found, ...made.witnessed] };
    });
    if (outcomeUnknown(result.stop ?? result.failed[0]?.error)) retrying.current = { plan, unlocked };
    setLast({ ...result, plan, witnessed: [...(resultOf(plan)?.witnessed ?? []), ...result.witnessed] });
    void announceChange();
  }

  function forget(): void {
    retrying.current = undefined;
    setLast(undefined);
  }
  return { resultOf, remaining, run, forget, running: task.running, status: task.status };
}
