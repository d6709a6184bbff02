import {
  findWitnessedFiles,
  namesOf,
  rememberWitnessedFile,
  type WitnessedFile,
} from '../../history/witnessed-files.ts';
import { chunksOf } from '../../lib/concurrency.ts';
import { queryClient } from '../../lib/query-client.ts';
import { hashesOf } from './job.ts';

const FILES_PER_TRANSACTION = 200;

/**
 * For files that turn out to be witnessed already under another name, so that a search finds them by this one too. A
 * fingerprint with no name gets none, because merely choosing a file should not undo "Forget file names".
 */
export async function rememberNewNames(ownerKey: string, files: WitnessedFile[]): Promise<void> {
  try {
    for (const chunk of chunksOf(files, FILES_PER_TRANSACTION)) {
      const labels = await findWitnessedFiles(ownerKey, hashesOf(chunk));
      const knownNames = new Map(labels.map((label) => [label.dataHash, new Set(namesOf(label))]));
      const renamed = chunk.filter((file) => {
        const known = knownNames.get(file.dataHash);
        return known && namesOf(file).some((name) => !known.has(name));
      });
      await Promise.all(renamed.map((file) => rememberWitnessedFile(ownerKey, file)));
    }
    if (files.length > 0) await queryClient.invalidateQueries({ queryKey: ['witnessed-files'] });
  } catch {
    // The names are a convenience. Witnessing reports a storage failure where it matters.
  }
}
