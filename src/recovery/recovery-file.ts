import * as z from 'zod/mini';
import { decodeFile } from '../files/file-text.ts';
import { MAX_FILE_BYTES, recoveryFileText, VaultError, vaultRecord, type VaultRecord } from '../vault/format.ts';
import { importVersion1 } from '../vault/secrets.ts';
import { formatOf, HEAD_BYTES } from './picture/format.ts';
import { readPicture } from './picture/read-picture.ts';
import { findRecord } from './wrapped/find-record.ts';
import { zippedText } from './wrapped/zip.ts';

/** A version 1 file arrives already sealed, under new codes. */
export type RecoveryFile = { version: 2; record: VaultRecord } | { version: 1; record: VaultRecord; codes: string[] };

const envelope = z.object({ type: z.literal('witnium-recovery'), version: z.optional(z.unknown()) });

function notARecord(text: string): VaultError {
  if (/WV(-[0-9A-Z]{4}){8}/.test(text)) {
    return new VaultError(
      'not-recovery-file',
      'This holds your vault codes. It is not the recovery file, which is a separate download.',
    );
  }
  return new VaultError(/["“”]witnium-recovery["“”]|["“”]ciphertext["“”]/.test(text) ? 'damaged' : 'not-recovery-file');
}

function parseVersion2(json: unknown): VaultRecord {
  const record = vaultRecord.safeParse(json).data;
  if (!record) throw new VaultError('damaged');
  try {
    recoveryFileText(record);
  } catch {
    // Beyond the limits, or nested too deeply to be written out again.
    throw new VaultError('too-large');
  }
  return record;
}

export interface RecordSource {
  /** Without its wrappings, but with whatever was written around the record. */
  text: string;
  /** Undefined where the text holds no JSON. */
  json: unknown;
  /** Further records in the same text, soundest first. Some may be other readings of the same one. */
  others?: object[];
  from: 'text' | 'picture';
}

function bytesOf(source: Blob): Promise<ArrayBuffer> {
  return source.arrayBuffer().catch(() => {
    throw new VaultError('not-recovery-file', 'This file could not be read. It may have moved: choose it again.');
  });
}

/** Reads a file, a picture of a sheet or kit, or pasted text wrapped in a Blob. It touches no storage. */
export async function readRecordSource(source: Blob): Promise<RecordSource> {
  const format = formatOf(new Uint8Array(await bytesOf(source.slice(0, HEAD_BYTES))));
  if (format) return { ...findRecord(await readPicture(source, format, bytesOf)), from: 'picture' };
  if (source.size === 0)
    throw new VaultError(
      'not-recovery-file',
      'This file is empty. Its download may have failed: look for another copy.',
    );
  if (source.size > MAX_FILE_BYTES) throw new VaultError('too-large');
  const bytes = new Uint8Array(await bytesOf(source));
  return { ...findRecord((await zippedText(bytes)) ?? decodeFile(bytes)), from: 'text' };
}

/** The record in what was read, with any members that this version does not know, or the reason that there is none. */
export async function recordIn({ text, json }: Pick<RecordSource, 'text' | 'json'>): Promise<RecoveryFile> {
  const head = envelope.safeParse(json).data;
  if (!head) throw notARecord(text);
  if (head.version === 1) return { version: 1, ...(await importVersion1(json)) };
  if (typeof head.version === 'number' && head.version > 2) throw new VaultError('newer-version');
  return { version: 2, record: parseVersion2(json) };
}

export async function readRecoveryFile(source: Blob): Promise<RecoveryFile> {
  return recordIn(await readRecordSource(source));
}
