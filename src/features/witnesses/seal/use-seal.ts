import { useRef, useState } from 'react';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import type { Choice } from '../../../witnessing/batch/choice.ts';
import { useWitnessJob, type JobControls } from '../batch/use-witness-job.tsx';
import { prepareSeal, type PreparedSeal } from '../../../witnessing/seals/seal-job.ts';

export interface Sealing {
  controls: JobControls;
  /** Absent until "Seal folder" has been pressed for this choice. */
  seal: PreparedSeal | undefined;
  run: (choice: Choice, options: { acceptsSecondWitness: boolean }) => Promise<void>;
  reset: () => void;
}

export function useSeal(target: WitnessTarget): Sealing {
  const controls = useWitnessJob(target);
  const [seal, setSeal] = useState<PreparedSeal>();
  const resets = useRef(0);

  async function run(choice: Choice, options: { acceptsSecondWitness: boolean }): Promise<void> {
    if (choice.folder === undefined) return;
    if (!seal) {
      const resetsBefore = resets.current;
      const prepared = await prepareSeal(choice.folder, choice);
      // Something else may have been chosen while the list was being built.
      if (resets.current !== resetsBefore) return;
      controls.setJob(prepared.job);
      setSeal(prepared);
    }
    await controls.run(options);
  }

  function reset(): void {
    resets.current++;
    controls.setJob(undefined);
    setSeal(undefined);
  }
  return { controls, seal, run, reset };
}
