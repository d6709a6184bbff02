import type { Witness } from '../../api/shapes.ts';
import type { WitnessedFile } from '../../history/witnessed-files.ts';
import type { TaskContext } from '../../lib/task.ts';

export type FileWithWitness = WitnessedFile & { witness: Witness };

/** What one unlock witnesses: some files, a pasted fingerprint, or the list of a folder that is being sealed. */
export interface Job {
  kind: 'files' | 'fingerprint' | 'seal';
  /** One for each fingerprint. A seal and a pasted fingerprint each have one. */
  files: WitnessedFile[];
  /** Returns an error, by fingerprint, for each of these files that is no longer as it was read. */
  findChanged: (files: WitnessedFile[], context: TaskContext) => Promise<Map<string, Error>>;
}

export function fingerprintJob(dataHash: string): Job {
  return { kind: 'fingerprint', files: [{ dataHash, name: dataHash, size: 0 }], findChanged: async () => new Map() };
}

export const hashesOf = (files: { dataHash: string }[]): string[] => files.map(({ dataHash }) => dataHash);

/** Those of the files that have a witness in the map, each with that witness. */
export function withWitnesses(files: WitnessedFile[], witnesses: Map<string, Witness>): FileWithWitness[] {
  return files.flatMap((file) => {
    const witness = witnesses.get(file.dataHash);
    return witness ? { ...file, witness } : [];
  });
}
