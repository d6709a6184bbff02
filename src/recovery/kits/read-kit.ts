import { isVaultError, type VaultRecord } from '../../vault/format.ts';
import { formatShare, holdsShare, readShare } from '../../vault/secrets.ts';
import { readRecordSource, recordIn, type RecoveryFile } from '../recovery-file.ts';

export interface KitOrFile {
  /** Absent from a note that holds only a share. */
  file?: RecoveryFile;
  share?: string;
  /** False for a picture, and for pasted text, which comes as a Blob that is no File. */
  fromSavedFile: boolean;
  /** The share came with a record that cannot be read. */
  damaged?: boolean;
}

/** Copying from paper can spoil a member's name, so a share is also known by its look. */
function isShare([name, value]: [string, unknown]): boolean {
  if (typeof value !== 'string' || /^holder$/i.test(name)) return false;
  return /^share$/i.test(name) || /^WS\w{40}$/i.test(value.replace(/\W/g, ''));
}

/** Takes a kit apart. Records keep members that they do not know, so a share that stayed would be stored with the keys. */
function takenApart(record: VaultRecord): { record: VaultRecord; share?: string } {
  const shares = Object.entries(record).filter(isShare);
  if (!shares[0]) return { record };
  const bare = { ...record };
  for (const member of Object.entries(record))
    if (isShare(member) || /^(holder|steps)$/i.test(member[0])) delete bare[member[0]];
  return { record: bare, share: String(shares[0][1]) };
}

async function givenIn(json: unknown, text: string, fromSavedFile: boolean): Promise<KitOrFile> {
  let file: RecoveryFile;
  try {
    file = await recordIn({ text, json });
  } catch (failure) {
    if (!(await holdsShare(text))) throw failure;
    return { share: text, fromSavedFile, damaged: isVaultError(failure, 'damaged') };
  }
  const { record, share } = takenApart(file.record);
  // A kit's page has its share in plain sight too, which copying may have treated better than the record's text.
  const whole = share !== undefined && !(await holdsShare(share)) && (await holdsShare(text)) ? text : share;
  return { file: { ...file, record }, share: whole, fromSavedFile };
}

const asWritten = (text = ''): Promise<string | undefined> => readShare(text).then(formatShare, () => undefined);

/** Reads a recovery file, a kit or a share, and any further kits beside it, from a file, a picture or pasted text. */
export async function readKitsAndFiles(source: Blob): Promise<KitOrFile[]> {
  const { text, json, others = [], from } = await readRecordSource(source);
  const first = await givenIn(json, text, from === 'text' && source instanceof File);
  // A mail can hold one kit several times: as text, as HTML and in a quotation.
  const byShare = new Map([[await asWritten(first.share), first]]);
  for (const other of others) {
    const written = Object.entries(other).find(isShare)?.[1];
    const share = typeof written === 'string' ? await asWritten(written) : undefined;
    if (share && !byShare.has(share)) byShare.set(share, await givenIn(other, share, false));
  }
  return [...byShare.values()];
}
