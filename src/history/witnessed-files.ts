// The contract holds only fingerprints. Which file each one was is known to this browser alone, and never sent.
import * as z from 'zod/mini';
import { hexKey } from '../vault/format.ts';
import { inNextCommit, transactLabels } from './labels-database.ts';

export const witnessedFile = z.object({
  dataHash: hexKey,
  name: z.string().check(z.maxLength(4096)),
  size: z.int().check(z.gte(0)),
});
export type WitnessedFile = z.infer<typeof witnessedFile>;

export async function readWitnessedFiles(ownerPublicKey: string): Promise<WitnessedFile[]> {
  const stored = await transactLabels(['files'], 'readonly', (transaction) =>
    transaction.objectStore('files').getAll(IDBKeyRange.bound([ownerPublicKey], [ownerPublicKey, []])),
  );
  return stored.flatMap((file) => witnessedFile.safeParse(file).data ?? []);
}

/** Adds only files that are not known yet, and returns how many. */
export function mergeWitnessedFiles(ownerPublicKey: string, files: WitnessedFile[]): Promise<number> {
  return transactLabels(['files'], 'readwrite', async (transaction) => {
    const store = transaction.objectStore('files');
    const known = await store.getAllKeys(IDBKeyRange.bound([ownerPublicKey], [ownerPublicKey, []]));
    const fresh = new Map(files.map((file) => [file.dataHash, file]));
    for (const [, dataHash] of known) fresh.delete(dataHash);
    await Promise.all([...fresh.values()].map((file) => store.put(file, [ownerPublicKey, file.dataHash])));
    return fresh.size;
  });
}

/** Those of these fingerprints that have a name here. */
export async function findWitnessedFiles(ownerPublicKey: string, dataHashes: string[]): Promise<WitnessedFile[]> {
  const stored = await transactLabels(['files'], 'readonly', (transaction) =>
    Promise.all(dataHashes.map((dataHash) => transaction.objectStore('files').get([ownerPublicKey, dataHash]))),
  );
  return stored.flatMap((file) => witnessedFile.safeParse(file).data ?? []);
}

export function countWitnessedFiles(ownerPublicKey: string): Promise<number> {
  return transactLabels(['files'], 'readonly', (transaction) =>
    transaction.objectStore('files').count(IDBKeyRange.bound([ownerPublicKey], [ownerPublicKey, []])),
  );
}

export async function rememberWitnessedFile(
  ownerPublicKey: string,
  { dataHash, name, size }: WitnessedFile,
): Promise<void> {
  const file = { dataHash, name: name.slice(-4096), size };
  await inNextCommit((transaction) => transaction.objectStore('files').put(file, [ownerPublicKey, dataHash]));
}

export function forgetWitnessedFiles(ownerPublicKey: string): Promise<void> {
  return inNextCommit((transaction) =>
    transaction.objectStore('files').delete(IDBKeyRange.bound([ownerPublicKey], [ownerPublicKey, []])),
  );
}
