import type { WitnessedFile } from '../../history/witnessed-files.ts';
import type { EarlierWitnesses } from './earlier-witnesses.ts';
import { hashesOf, withWitnesses, type FileWithWitness, type Job } from './job.ts';
import type { BatchResult } from './run-batch.ts';

export interface JobState {
  job: Job;
  /** Absent until the first search for earlier witnesses has ended. */
  earlier?: EarlierWitnesses;
  /** Every witness that this job's runs have made, and the failures of its last run. */
  result?: BatchResult;
}

/** Each of a job's files is in exactly one of these groups. */
export interface FileGroups {
  /** Witnessed before this job began. */
  already: FileWithWitness[];
  witnessedNow: FileWithWitness[];
  /** May have a witness already, so the admin decides. */
  unchecked: WitnessedFile[];
  toWitness: WitnessedFile[];
}

export function groupFiles({ job, earlier, result }: JobState): FileGroups {
  const witnessedNow = result?.witnessed ?? [];
  const witnessedHashes = new Set(hashesOf(witnessedNow));
  const others = job.files.filter(({ dataHash }) => !witnessedHashes.has(dataHash));
  const remaining = others.filter(({ dataHash }) => !earlier?.found.has(dataHash));
  return {
    already: earlier ? withWitnesses(others, earlier.found) : [],
    witnessedNow,
    unchecked: remaining.filter(({ dataHash }) => earlier?.unchecked.has(dataHash)),
    toWitness: remaining.filter(({ dataHash }) => !earlier?.unchecked.has(dataHash)),
  };
}

/** The files that have a witness, beginning with those that got it just now. */
export function allWitnessed({ witnessedNow, already }: FileGroups): FileWithWitness[] {
  return [...witnessedNow, ...already];
}
