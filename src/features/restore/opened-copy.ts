import type { Opened } from '../../custody/open-record-form.tsx';
import { isKit, type ApprovedWith, type VaultRecord } from '../../vault/format.ts';
import { newCodeSet, replaceCodes, secretOfNewCodes, type Concealed, type Secret } from '../../vault/secrets.ts';

/** What opened the keys: a recovery file's own code or passkey, nothing (for an unencrypted file), or enough shares. */
export type Origin = 'file' | 'version 1' | 'shares';

/** The copy of the keys that the admin has opened, in one shape whatever it came from. */
export interface OpenedCopy {
  origin: Origin;
  record: VaultRecord;
  /** Opens `record`, and has to open whatever is stored in the end. The restore ends with its deadline. */
  secret: Secret;
  /** Keys from a version 1 file or from shares get new codes. `record` has them already, and the admin must save them. */
  newCodes?: Concealed;
  /** False for a picture, pasted text or shares, none of which shows that a recovery file is saved. */
  fromSavedFile: boolean;
  /** True if the record came from a kit, and not from a whole recovery file. */
  fromKit?: boolean;
  /** The record's own date, from before it got new codes. A version 1 file's is not known. */
  dated?: string;
  /** The history that came with it, as in a full backup. */
  history?: Blob;
  /** What opened it, unless it needed nothing. */
  approvedWith?: ApprovedWith;
}

async function copyWithNewCodes(origin: Origin, record: VaultRecord, newCodes: Concealed): Promise<OpenedCopy> {
  return { origin, record, newCodes, secret: await secretOfNewCodes(newCodes), fromSavedFile: false };
}

export async function openedCopyOf({ file, unlocked, fromSavedFile, history }: Opened): Promise<OpenedCopy> {
  if (file.version === 1) return copyWithNewCodes('version 1', file.record, file.codes);
  if (!unlocked) throw new Error('This file was not opened. Enter one of its vault codes.');
  const { record, secret, approvedWith } = unlocked;
  if (secret.kind === 'shares') {
    const { codes, slots } = await newCodeSet(unlocked);
    const copy = await copyWithNewCodes('shares', replaceCodes(record, slots), codes);
    return { ...copy, fromKit: isKit(record), dated: record.created, history, approvedWith };
  }
  return { origin: 'file', record, secret, fromSavedFile, dated: record.created, history, approvedWith };
}
