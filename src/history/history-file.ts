// What a browser knows besides the keys, as one file that another browser can take over. It holds no secret.
import { recordText } from '../vault/format.ts';
import { mergeSignatures, readSigningLog, type LogEntry } from '../vault/storage.ts';
import { readKeyHistory } from './agent-keys.ts';
import { mergeEvents, readEvents, type RecordedEvent } from './events.ts';
import { UNPROVEN_AGENT_PREFIX, mergeKeyNames, readKeyNames, type KeyNames } from './key-names.ts';
import { mergeWitnessedFiles, readWitnessedFiles, type WitnessedFile } from './witnessed-files.ts';

export const HISTORY_TYPE = 'witnium-signing-log';

export interface History {
  ownerPublicKey: string;
  entries: LogEntry[];
  keyNames: KeyNames;
  agentKeys: KeyNames;
  files: WitnessedFile[];
  events: RecordedEvent[];
}

/** How many of each were new to this browser. */
export interface Imported {
  signatures: number;
  /** Signatures in the file that were here already. */
  duplicates: number;
  agentKeys: number;
  keyNames: number;
  files: number;
  events: number;
}

/** The version is still 1, because all that was added to the first format is optional and older readers ignore it. */
export async function exportHistory(ownerPublicKey: string): Promise<string> {
  const [log, keyNames, { agents }, files, events] = await Promise.all([
    readSigningLog(ownerPublicKey),
    readKeyNames(ownerPublicKey),
    readKeyHistory(ownerPublicKey),
    readWitnessedFiles(ownerPublicKey),
    readEvents(ownerPublicKey),
  ]);
  const entries = log.map((entry) => ({ ...entry, imported: undefined }));
  const agentKeys = Object.fromEntries([...agents].map(([key, { name }]) => [key, name]));
  // Like a recovery file it is written in ASCII, so that saving it in another code page cannot spoil a name.
  return `${recordText({ type: HISTORY_TYPE, version: 1, ownerPublicKey, entries, keyNames, agentKeys, files, events }, 2)}\n`;
}

/** Stores a history that `readHistory` has checked. What is here already is kept as it is. */
export async function mergeHistory(history: History): Promise<Imported> {
  const { ownerPublicKey, entries, keyNames, agentKeys, files, events } = history;
  const before = await readKeyHistory(ownerPublicKey);
  const signatures = await mergeSignatures(
    ownerPublicKey,
    entries.map((entry) => ({ ...entry, ownerPublicKey })),
  );
  const { agents } = await readKeyHistory(ownerPublicKey);
  // Where no signature shows that a key was an agent's, that is only the file's claim, and is kept as a name.
  const claimedNames = Object.entries(agentKeys)
    .filter(([key]) => !agents.has(key))
    .map(([key, name]): [string, string] => [key, UNPROVEN_AGENT_PREFIX + name]);
  return {
    signatures,
    duplicates: entries.length - signatures,
    agentKeys: agents.size - before.agents.size,
    keyNames: await mergeKeyNames(ownerPublicKey, { ...Object.fromEntries(claimedNames), ...keyNames }),
    files: await mergeWitnessedFiles(ownerPublicKey, files),
    events: await mergeEvents(ownerPublicKey, events),
  };
}
