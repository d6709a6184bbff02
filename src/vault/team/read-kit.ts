import type { VaultRecord } from '../record.ts';
import { readRecordSource, recordIn, type RecoveryFile } from '../recovery-file.ts';
import { holdsShare } from './shares.ts';

export interface Given {
  /** Absent from a note that holds only a share. */
  file?: RecoveryFile;
  share?: string;
  /** False for a picture, and for pasted text, which comes as a Blob that is no File. */
  fromSavedFile: boolean;
}

/** Copying from paper can spoil a member's name, so a share is also known by its look. */
function isShare([name, value]: [string, unknown]): boolean {
  return (
    typeof value === 'string' && name !== 'holder' && (name === 'share' || /^WS\w{40}$/.test(value.replace(/\W/g, '')))
  );
}

/** Takes a kit apart. Records keep members that they do not know, so a share that stayed would be stored with the keys. */
function takenApart(record: VaultRecord): { record: VaultRecord; share?: string } {
  const shares = Object.entries(record).filter(isShare);
  if (!shares[0]) return { record };
  const bare = { ...record };
  for (const name of [...shares.map(([written]) => written), 'holder', 'steps']) delete bare[name];
  return { record: bare, share: String(shares[0][1]) };
}

/** Reads a recovery file, a kit or a share, from a file, a picture or pasted text. */
export async function readGiven(source: Blob): Promise<Given> {
  const found = await readRecordSource(source);
  const { text } = found;
  const fromSavedFile = found.from === 'text' && source instanceof File;
  const file = await recordIn(found).catch(async (failure: unknown) => {
    if (!(await holdsShare(text))) throw failure;
  });
  if (!file) return { share: text, fromSavedFile };
  const { record, share } = takenApart(file.record);
  // A kit's page has its share in plain sight too, which copying may have treated better than the record's text.
  const whole = share !== undefined && !(await holdsShare(share)) && (await holdsShare(text)) ? text : share;
  return { file: { ...file, record }, share: whole, fromSavedFile };
}
