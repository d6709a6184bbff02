// Remembers which agents and labels the last full backup had, so that Backup can say when they have changed.
import * as z from 'zod/mini';
import { changeNotes, type VaultEntry } from '../vault/storage.ts';
import { readKeyHistory } from './agent-keys.ts';
import { readEvents } from './events.ts';
import { readKeyNames } from './key-names.ts';

/** `at` is absent for a backup that another browser made, and this one restored. */
const note = z.object({ at: z.optional(z.string()), digest: z.string() });
export type FullBackupNote = z.infer<typeof note>;

/** Changes whenever an agent is connected or disconnected, or a label changes. It is empty while there are none. */
export async function digestOfAgentsAndLabels(ownerPublicKey: string): Promise<string> {
  const [{ agents }, labels, events] = await Promise.all([
    readKeyHistory(ownerPublicKey),
    readKeyNames(ownerPublicKey),
    readEvents(ownerPublicKey),
  ]);
  const disconnects = events.filter(({ kind }) => kind === 'disconnected').map(({ time }) => time);
  const facts = [...agents.keys(), ...Object.entries(labels).map(String), ...disconnects].sort();
  if (facts.length === 0) return '';
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(JSON.stringify(facts)));
  return btoa(String.fromCharCode(...new Uint8Array(digest)));
}

export function lastFullBackup({ notes }: VaultEntry): FullBackupNote | undefined {
  return note.safeParse(notes.fullBackup).data;
}

/** It never fails, because the backup is made either way. */
export function noteFullBackup(ownerPublicKey: string, fullBackup: FullBackupNote): Promise<void> {
  return changeNotes(ownerPublicKey, { fullBackup }).catch(() => undefined);
}
