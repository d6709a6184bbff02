// What a browser knows besides the keys, as one file that another browser can take over. It holds no secret.
import * as z from 'zod/mini';
import { decodeFile } from '../files/file-text.ts';
import { hexKey, VaultError } from '../vault/format.ts';
import { isSignedBy } from '../vault/signing.ts';
import { logEntry, mergeSignatures, readSigningLog, type LogEntry } from '../vault/storage.ts';
import { readKeyHistory } from './agent-keys.ts';
import { CLAIMED, mergeKeyNames, readKeyNames } from './key-names.ts';
import { mergeWitnessedFiles, readWitnessedFiles, witnessedFile } from './witnessed-files.ts';

const TYPE = 'witnium-signing-log';
const MAX_BYTES = 64 * 1024 * 1024;

const envelope = z.object({ type: z.literal(TYPE), version: z.number() });
const namesByKey = z.optional(z.record(z.string().check(z.regex(/^[0-9a-f]{64}$/)), z.string()));
const historyFile = z.object({
  ownerPublicKey: hexKey,
  entries: z.array(logEntry),
  keyNames: namesByKey,
  agentKeys: namesByKey,
  files: z.optional(z.array(witnessedFile)),
});

export interface Imported {
  signatures: number;
  /** Signatures in the file that were here already. */
  duplicates: number;
  agentKeys: number;
  keyNames: number;
  files: number;
}

/** Still version 1: what was added to the first log export is optional, and its readers pass it over. */
export async function exportHistory(ownerPublicKey: string): Promise<string> {
  const [log, keyNames, { agents }, files] = await Promise.all([
    readSigningLog(ownerPublicKey),
    readKeyNames(ownerPublicKey),
    readKeyHistory(ownerPublicKey),
    readWitnessedFiles(ownerPublicKey),
  ]);
  const entries = log.map((entry) => ({ ...entry, imported: undefined }));
  const agentKeys = Object.fromEntries([...agents].map(([key, { name }]) => [key, name]));
  return `${JSON.stringify({ type: TYPE, version: 1, ownerPublicKey, entries, keyNames, agentKeys, files }, null, 2)}\n`;
}

const refuse = (why: string): VaultError => new VaultError('refused', `${why} Nothing was imported.`);

async function readHistoryFile(file: Blob): Promise<z.infer<typeof historyFile>> {
  if (file.size > MAX_BYTES) throw refuse('This is too large for an exported history, which holds at most 64 MiB.');
  const json = await file
    .arrayBuffer()
    .then((bytes): unknown => JSON.parse(decodeFile(new Uint8Array(bytes))))
    .catch(() => undefined);
  const head = envelope.safeParse(json).data;
  if (!head)
    throw refuse('This is not an exported history. Look for a JSON file whose name starts with “witnium-signing-log”.');
  if (head.version !== 1) throw refuse('This file comes from a newer version of the dashboard. Reload the page.');
  const parsed = historyFile.safeParse(json);
  if (!parsed.success)
    throw refuse(`This file is damaged at “${parsed.error.issues[0]?.path.join('.').slice(0, 90)}”.`);
  return parsed.data;
}

async function checkSignatures(ownerPublicKey: string, entries: LogEntry[]): Promise<void> {
  for (const [index, { message, signature }] of entries.entries()) {
    if (!(await isSignedBy(ownerPublicKey, message, signature))) {
      throw refuse(`Entry ${index + 1} of this file was not signed by your owner key, so the file has been changed.`);
    }
  }
}

/** Takes nothing unless every signature is the owner key's. What is here already is kept as it is. */
export async function importHistory(ownerPublicKey: string, file: Blob): Promise<Imported> {
  const { entries, keyNames, agentKeys = {}, files = [], ...head } = await readHistoryFile(file);
  if (head.ownerPublicKey !== ownerPublicKey) throw refuse('This history belongs to another organisation’s keys.');
  await checkSignatures(ownerPublicKey, entries);
  const before = await readKeyHistory(ownerPublicKey);
  const signatures = await mergeSignatures(
    ownerPublicKey,
    entries.map((entry) => ({ ...entry, ownerPublicKey })),
  );
  const { agents } = await readKeyHistory(ownerPublicKey);
  // That a key was an agent's is only the file's claim where no signature shows it, so it becomes a mere name.
  const claimed = Object.entries(agentKeys)
    .filter(([key]) => !agents.has(key))
    .map(([key, name]): [string, string] => [key, CLAIMED + name]);
  return {
    signatures,
    duplicates: entries.length - signatures,
    agentKeys: agents.size - before.agents.size,
    keyNames: await mergeKeyNames(ownerPublicKey, { ...Object.fromEntries(claimed), ...keyNames }),
    files: await mergeWitnessedFiles(ownerPublicKey, files),
  };
}
