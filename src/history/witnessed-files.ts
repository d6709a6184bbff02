// The contract holds only fingerprints. Which file each one was is known to this browser alone, and never sent.
import * as z from 'zod/mini';
import { chunksOf } from '../lib/concurrency.ts';
import { hexKey } from '../vault/format.ts';
import { transactLabels } from './labels-database.ts';
import { changeValue, storeValue } from './shared-commits.ts';

const MAX_NAME_LENGTH = 4096;
const fileName = z.string().check(z.maxLength(MAX_NAME_LENGTH));
const amount = z.int().check(z.gte(0));

/** The optional members are newer than the others. Earlier releases ignore them, and so still read these labels. */
export const witnessedFile = z.object({
  dataHash: hexKey,
  name: fileName,
  size: amount,
  /** The names of copies, which have the same content and so the same witness. */
  otherNames: z.optional(z.array(fileName)),
  /** Set for a seal, to the number of files in it. `name` is then the folder's, and `size` is the sum of its files. */
  sealedFiles: z.optional(amount),
});
export type WitnessedFile = z.infer<typeof witnessedFile>;

const labelsOf = (ownerPublicKey: string): IDBKeyRange => IDBKeyRange.bound([ownerPublicKey], [ownerPublicKey, []]);

function parseLabels(stored: unknown[]): WitnessedFile[] {
  return stored.flatMap((label) => witnessedFile.safeParse(label).data ?? []);
}

export async function readWitnessedFiles(ownerPublicKey: string): Promise<WitnessedFile[]> {
  const stored = await transactLabels(['files'], 'readonly', (transaction) =>
    transaction.objectStore('files').getAll(labelsOf(ownerPublicKey)),
  );
  return parseLabels(stored);
}

/** The labels of those of these fingerprints that have one. */
export async function findWitnessedFiles(ownerPublicKey: string, dataHashes: string[]): Promise<WitnessedFile[]> {
  const stored = await transactLabels(['files'], 'readonly', (transaction) =>
    Promise.all(dataHashes.map((dataHash) => transaction.objectStore('files').get([ownerPublicKey, dataHash]))),
  );
  return parseLabels(stored);
}

export function countWitnessedFiles(ownerPublicKey: string): Promise<number> {
  return transactLabels(['files'], 'readonly', (transaction) =>
    transaction.objectStore('files').count(labelsOf(ownerPublicKey)),
  );
}

export function namesOf({ name, otherNames = [] }: WitnessedFile): string[] {
  return [name, ...otherNames];
}

/** The first name stays the main one, except that a seal's label wins over that of its list witnessed as a plain file. */
function combineLabels(known: WitnessedFile | undefined, added: WitnessedFile): WitnessedFile {
  const becomesSeal = added.sealedFiles !== undefined && known?.sealedFiles === undefined;
  const main = known && !becomesSeal ? known : added;
  const allNames = [main, known ?? main, added].flatMap(namesOf).map((name) => name.slice(-MAX_NAME_LENGTH));
  const [name = '', ...otherNames] = new Set(allNames);
  return {
    dataHash: main.dataHash,
    name,
    size: main.size,
    ...(otherNames.length > 0 && { otherNames }),
    ...(main.sealedFiles !== undefined && { sealedFiles: main.sealedFiles }),
  };
}

/** Adds the file's names to those that its fingerprint has already. */
export async function rememberWitnessedFile(ownerPublicKey: string, file: WitnessedFile): Promise<void> {
  // Most files have no label, and a failed parse is slow.
  const addNames = (stored: unknown): WitnessedFile =>
    combineLabels(stored === undefined ? undefined : witnessedFile.safeParse(stored).data, file);
  await changeValue('files', [ownerPublicKey, file.dataHash], addNames, { isLikelyNew: true });
}

function addsNothing(known: WitnessedFile, combined: WitnessedFile): boolean {
  return namesOf(known).length === namesOf(combined).length && known.sealedFiles === combined.sealedFiles;
}

/** Starting a read or a write blocks the page briefly, so only this many are started before waiting for them. */
const FILES_AT_ONCE = 250;

/** `rememberWitnessedFile` for many files. Returns how many of them were new, or had a new name. */
export function mergeWitnessedFiles(ownerPublicKey: string, files: WitnessedFile[]): Promise<number> {
  const byHash = new Map<string, WitnessedFile>();
  for (const file of files) {
    const earlier = byHash.get(file.dataHash);
    byHash.set(file.dataHash, earlier ? combineLabels(earlier, file) : file);
  }
  return transactLabels(['files'], 'readwrite', async (transaction) => {
    const store = transaction.objectStore('files');
    const knownHashes = new Set((await store.getAllKeys(labelsOf(ownerPublicKey))).map(([, dataHash]) => dataHash));
    let changed = 0;

    async function merge(file: WitnessedFile): Promise<void> {
      const key: [string, string] = [ownerPublicKey, file.dataHash];
      const known = knownHashes.has(file.dataHash) ? witnessedFile.safeParse(await store.get(key)).data : undefined;
      const combined = combineLabels(known, file);
      if (known && addsNothing(known, combined)) return;
      changed++;
      await store.put(combined, key);
    }
    for (const chunk of chunksOf([...byHash.values()], FILES_AT_ONCE)) await Promise.all(chunk.map(merge));
    return changed;
  });
}

/** This key is outside the range of `labelsOf`, so that no release mistakes the report for a file's label. */
const reportKey = (ownerPublicKey: string): [string, string] => ['batch report', ownerPublicKey];

/** Keeps what a batch did until the admin has seen it. Undefined removes the report. */
export function storeBatchReport(ownerPublicKey: string, report: unknown): Promise<void> {
  return storeValue('files', reportKey(ownerPublicKey), report);
}

export function readStoredBatchReport(ownerPublicKey: string): Promise<unknown> {
  return transactLabels(['files'], 'readonly', (transaction) =>
    transaction.objectStore('files').get(reportKey(ownerPublicKey)),
  );
}

/** Removes everything that holds a file's name. */
export function forgetWitnessedFiles(ownerPublicKey: string): Promise<void> {
  return transactLabels(['files'], 'readwrite', async (transaction) => {
    const store = transaction.objectStore('files');
    await store.delete(labelsOf(ownerPublicKey));
    await store.delete(reportKey(ownerPublicKey));
  });
}
