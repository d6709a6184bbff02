// Checks what a reader has found in a file. This runs on the page, so nothing that a worker returns is taken on trust.
import * as z from 'zod/mini';
import { isTooComplex } from '../readers/text/json.ts';
import { MAX_SLOTS, recoveryFileText, VaultError, vaultRecord, type VaultRecord } from '../vault/format.ts';
import { importVersion1, type Concealed } from '../vault/secrets.ts';

/** A version 1 file arrives already sealed, under new codes. */
export type RecoveryFile = { version: 2; record: VaultRecord } | { version: 1; record: VaultRecord; codes: Concealed };

/** What a reader found in a file or in pasted text. */
export interface RecordSource {
  /** The text without its wrappings, but with whatever was written around the record. */
  text: string;
  /** The best record in the text. Where there is none, this is any other JSON, or undefined. */
  json: unknown;
  /** Further records in the same file, the least damaged first. Some may be copies of the best one. */
  others?: object[];
  /** The first page of a PDF that may hold a further record, but was not read. */
  unreadPage?: number;
  /** Set for a zip that could be unpacked only in part. */
  hasUnreadEntries?: boolean;
  /** The kits and recovery files in a zip, each read by itself. */
  savedFiles?: { name: string; text: string; json: unknown }[];
  /** Set for a zip that holds a history, as a full backup does. */
  hasHistory?: boolean;
  /** What to do if there is no record, because it may be in a part of the file that is not searched. */
  advice?: string;
  /** A PDF counts as a picture. */
  from: 'text' | 'picture';
}

export type ReadRecordSource = (source: Blob) => Promise<RecordSource>;

const envelope = z.object({ type: z.literal('witnium-recovery'), version: z.optional(z.unknown()) });
const withTooManySlots = z.object({ slots: z.array(z.unknown()).check(z.minLength(MAX_SLOTS + 1)) });

const PART_OF_A_RECORD = /["“”](witnium-recovery|ciphertext)["“”]/;

export function holdsVaultCode(text: string): boolean {
  return /WV(-[0-9A-Z]{4}){8}/.test(text);
}

function whyNoRecord(text: string, advice: string | undefined): VaultError {
  if (holdsVaultCode(text)) {
    return new VaultError(
      'not-recovery-file',
      'This holds your vault codes. It is not the recovery file, which is a separate download.',
    );
  }
  if (PART_OF_A_RECORD.test(text)) return new VaultError(isTooComplex(text) ? 'too-large' : 'damaged');
  return advice ? new VaultError('not-recovery-file', advice) : new VaultError('not-recovery-file');
}

function parseVersion2(json: unknown): VaultRecord {
  if (withTooManySlots.safeParse(json).success) throw new VaultError('too-large');
  const record = vaultRecord.safeParse(json).data;
  if (!record) throw new VaultError('damaged');
  // This throws for a record that is too large to be saved again.
  recoveryFileText(record);
  return record;
}

/** The record in what was read, with any members that this version does not know. It throws the reason if there is none. */
export async function recordIn({
  text,
  json,
  advice,
}: Pick<RecordSource, 'text' | 'json' | 'advice'>): Promise<RecoveryFile> {
  const head = envelope.safeParse(json).data;
  if (!head) throw whyNoRecord(text, advice);
  if (head.version === 1) return { version: 1, ...(await importVersion1(json)) };
  if (typeof head.version === 'number' && head.version > 2) throw new VaultError('newer-version');
  return { version: 2, record: parseVersion2(json) };
}
