import type { WitnessedFile } from '../../history/witnessed-files.ts';
import type { Choice } from './choice.ts';
import type { FileGroups } from './job-state.ts';

export type Fate = keyof FileGroups | 'copy' | 'empty' | 'system' | 'notDownloaded' | 'unreadable';

const firstNames = (files: WitnessedFile[]): string[] => files.map(({ name }) => name);

/** The names of the chosen files by what becomes of them. Each file is in exactly one list. */
export function accountFor(choice: Choice, groups: FileGroups): Record<Fate, string[]> {
  return {
    witnessedNow: firstNames(groups.witnessedNow),
    toWitness: firstNames(groups.toWitness),
    unchecked: firstNames(groups.unchecked),
    already: firstNames(groups.already),
    copy: choice.distinct.flatMap(({ otherNames = [] }) => otherNames),
    empty: firstNames(choice.read.filter(({ size }) => size === 0)),
    system: choice.system,
    notDownloaded: choice.notDownloaded,
    unreadable: choice.unreadable.map(({ name }) => name),
  };
}

/** How many chosen files have no receipt, leaving out the empty files and system files, which never get one. */
export function countWithoutReceipt(choice: Choice, { toWitness, unchecked }: FileGroups): number {
  const waiting = [...toWitness, ...unchecked].reduce((sum, { otherNames = [] }) => sum + 1 + otherNames.length, 0);
  return waiting + choice.unreadable.length + choice.notDownloaded.length;
}
