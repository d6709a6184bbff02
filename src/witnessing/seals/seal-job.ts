import { sealList, type SealList } from './seal-list.ts';
import type { TaskContext } from '../../lib/task.ts';
import { changedSinceRead, pathInFolder, quoteNames, type Choice } from '../batch/choice.ts';
import type { Job } from '../batch/job.ts';

export interface PreparedSeal {
  list: SealList;
  /** Witnesses the list as one file, which is labelled with the folder's name. */
  job: Job;
}

/** A seal says that its list is the whole folder, so a file that cannot be listed stops it. */
function refuseIncompleteFolder({ notDownloaded, unreadable, read }: Choice): void {
  const problems: string[] = [];
  if (notDownloaded.length > 0) {
    problems.push(`Not downloaded from iCloud: ${quoteNames(notDownloaded)}. Download the whole folder first.`);
  }
  if (unreadable[0]) {
    problems.push(`Could not be read: ${quoteNames(unreadable.map(({ name }) => name))}. ${unreadable[0].reason}`);
  }
  if (problems.length === 0 && read.length === 0) problems.push('It holds only system files.');
  if (problems.length > 0) throw new Error(`The folder cannot be sealed. ${problems.join(' ')}`);
}

export async function prepareSeal(folder: string, choice: Choice): Promise<PreparedSeal> {
  refuseIncompleteFolder(choice);
  const { read } = choice;
  const list = await sealList(read.map(({ name, dataHash }) => ({ path: pathInFolder(name, folder), dataHash })));
  const size = read.reduce((sum, file) => sum + file.size, 0);

  async function findChanged(_files: unknown, context: TaskContext): Promise<Map<string, Error>> {
    const changed = await changedSinceRead(read, context);
    if (changed.length === 0) return new Map();
    const names = quoteNames(changed.map(({ name }) => name));
    const error = new Error(
      `${names} changed after you chose the folder, so nothing was signed. Choose the folder again.`,
    );
    return new Map([[list.dataHash, error]]);
  }
  const label = { dataHash: list.dataHash, name: folder, size, sealedFiles: read.length };
  return { list, job: { kind: 'seal', files: [label], findChanged } };
}
