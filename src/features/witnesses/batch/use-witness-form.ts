import { useState } from 'react';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { readFingerprint } from '../../../witnessing/fingerprints/fingerprint.ts';
import { asError } from '../../../lib/as-error.ts';
import { fieldError } from '../../../ui/field-error.ts';
import type { PickedFile } from '../../../lib/picked-files.ts';
import { useAction } from '../../../ui/use-action.ts';
import { useSeal, type Sealing } from '../seal/use-seal.ts';
import { FILES_FIELD, FINGERPRINT_FIELD } from './choice-fields.tsx';
import { filesJob } from '../../../witnessing/batch/choice.ts';
import { fingerprintJob } from '../../../witnessing/batch/job.ts';
import { useChoice, type ChoiceReader } from './use-choice.ts';
import { useWitnessJob, type JobControls } from './use-witness-job.tsx';

/** A folder may only be meant for sealing, so its search stops after this many requests, until "Witness" is pressed. */
const FOLDER_REQUEST_LIMIT = 50;

export interface Press {
  button: 'witness' | 'seal';
  acceptsSecondWitness?: boolean;
}

export interface WitnessForm {
  reader: ChoiceReader;
  witnessing: JobControls;
  sealing: Sealing;
  pasted: string;
  chooseFiles: (listing: Promise<PickedFile[]>) => void;
  paste: (text: string) => void;
  press: (press: Press) => void;
  /** Whether a press is being carried out. */
  isBusy: boolean;
  /** Why the last press failed, until something else is chosen. */
  error: Error | null;
}

/** The state of the card "Witness files": what is chosen, and the two jobs that can be run on it. */
export function useWitnessForm(target: WitnessTarget): WitnessForm {
  // The order matters. When the session ends, each hook stores a report and the second overwrites the first. The report
  // on the files should be the one that stays, because it holds their receipts.
  const sealing = useSeal(target);
  const witnessing = useWitnessJob(target);
  const [pasted, setPasted] = useState('');
  const [wasPressed, setWasPressed] = useState(false);
  const reader = useChoice((choice) => {
    witnessing.setJob(filesJob(choice));
    // If this fails, pressing "Witness" searches again and shows the failure.
    witnessing.search(choice.folder === undefined ? Infinity : FOLDER_REQUEST_LIMIT).catch(() => undefined);
  });

  function startOver(pastedText: string): void {
    setPasted(pastedText);
    setWasPressed(false);
    reader.clear();
    witnessing.setJob(undefined);
    sealing.reset();
  }

  function chooseFiles(listing: Promise<PickedFile[]>): void {
    startOver('');
    reader.choose(listing);
  }

  function readPasted(): string {
    try {
      return readFingerprint(pasted);
    } catch (error) {
      throw fieldError(FINGERPRINT_FIELD, asError(error).message);
    }
  }

  const action = useAction(async ({ button, acceptsSecondWitness = false }: Press) => {
    setWasPressed(true);
    if (pasted.trim()) {
      if (!witnessing.state) witnessing.setJob(fingerprintJob(readPasted()));
      return witnessing.run({ acceptsSecondWitness });
    }
    const reading = reader.whenRead();
    if (!reading) throw fieldError(FILES_FIELD, 'Choose a file first.');
    const choice = await reading;
    if (!choice) return undefined;
    return button === 'seal' ? sealing.run(choice, { acceptsSecondWitness }) : witnessing.run({ acceptsSecondWitness });
  });

  return {
    reader,
    witnessing,
    sealing,
    pasted,
    chooseFiles,
    paste: startOver,
    press: action.run,
    isBusy: action.pending,
    error: wasPressed ? action.error : null,
  };
}
