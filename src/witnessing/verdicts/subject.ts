// What is being checked: a file, a pasted fingerprint or a folder. The page and the command each read it their own way.
import type { EvidenceLookalike } from '../receipts/recognise-evidence.ts';

export interface FileSubject {
  kind: 'file';
  name: string;
  dataHash: string;
  /** Set where the file seems to be a receipt or the like, and so was probably given by mistake. */
  looksLike?: EvidenceLookalike;
}

export interface FingerprintSubject {
  kind: 'fingerprint';
  dataHash: string;
}

/** `special` is a pipe, a socket or a device. `unreadable` may be a file or a folder. */
export type UnreadReason = 'system' | 'link' | 'special' | 'not-downloaded' | 'unreadable';

interface UnreadEntry {
  kind: UnreadReason;
  path: string;
  /** A sentence, where more is known than `kind` says. */
  reason?: string;
}

/** Its path has forward slashes, and is relative to the folder. */
export type FolderEntry = { kind: 'file'; path: string; dataHash: string } | UnreadEntry;

export interface FolderSubject {
  kind: 'folder';
  name: string;
  /** The folder is read while Witnium is asked, so this is awaited only once it is needed. */
  entries: Promise<FolderEntry[]>;
  /** Set where the browser leaves out every name that begins with a dot. */
  hidesDotFiles?: boolean;
}

export type Subject = FileSubject | FingerprintSubject | FolderSubject;
