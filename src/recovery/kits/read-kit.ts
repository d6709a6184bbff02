// Separates a kit's share from its record.
import { isKit, isVaultError, type VaultRecord } from '../../vault/format.ts';
import { formatShare, holdsShare, readShare } from '../../vault/secrets.ts';
import { recordIn, type ReadRecordSource, type RecordSource, type RecoveryFile } from '../recovery-file.ts';

/** A recovery file has only `file`, a note with a share in it has only `shareText`, and a kit has both. */
export interface KitOrFile {
  file?: RecoveryFile;
  /** Text that has a share somewhere in it. */
  shareText?: string;
  /** False for a picture, a PDF and pasted text. */
  fromSavedFile: boolean;
  /** The share came with a record that cannot be read. */
  hasDamagedRecord?: boolean;
}

type Member = [name: string, value: unknown];

/** The search for a share blocks the page, so it covers only this many characters. A kit's page has a tenth as many. */
const MAX_SHARE_TEXT_LENGTH = 50_000;

/** Copying from paper can spoil a member's name, so a share is also recognised by its format. */
function isShare(member: Member): member is [string, string] {
  const [name, value] = member;
  if (typeof value !== 'string' || /^holder$/i.test(name)) return false;
  return /^share$/i.test(name) || /^WS\w{40}$/i.test(value.replace(/\W/g, ''));
}

function shareIn(json: object): string | undefined {
  return Object.entries(json).find(isShare)?.[1].slice(0, MAX_SHARE_TEXT_LENGTH);
}

/** Records keep the members that they do not know, so a share that stayed in one would be stored with the keys. */
function withoutKitMembers(record: VaultRecord): VaultRecord {
  const bare = { ...record };
  for (const [name, value] of Object.entries(record)) {
    if (isShare([name, value]) || /^(holder|steps)$/i.test(name)) delete bare[name];
  }
  return bare;
}

type Found = Parameters<typeof recordIn>[0];

async function readKitOrFile(found: Found, fromSavedFile: boolean): Promise<KitOrFile> {
  const text = found.text.slice(0, MAX_SHARE_TEXT_LENGTH);
  let file: RecoveryFile;
  try {
    file = await recordIn(found);
  } catch (failure) {
    if (!(await holdsShare(text))) throw failure;
    return { shareText: text, fromSavedFile, hasDamagedRecord: isVaultError(failure, 'damaged') };
  }
  const share = shareIn(file.record);
  if (share === undefined) return { file, fromSavedFile };
  // A kit's page also shows its share outside the record, and that copy may have survived where this one has not.
  const useCopyOnPage = !(await holdsShare(share)) && (await holdsShare(text));
  return {
    file: { ...file, record: withoutKitMembers(file.record) },
    shareText: useCopyOnPage ? text : share,
    fromSavedFile,
  };
}

/** The one spelling of the share in a text, by which copies are recognised. Undefined where there is no valid share. */
function canonicalShare(text = ''): Promise<string | undefined> {
  return readShare(text).then(formatShare, () => undefined);
}

/** The first of these records that is a recovery file with a vault code, and so neither a kit nor a spoilt copy of one. */
async function recoveryFileAmong(records: object[]): Promise<RecoveryFile | undefined> {
  for (const json of records.filter((record) => shareIn(record) === undefined)) {
    const file = await recordIn({ text: '', json }).catch(() => undefined);
    if (file?.version === 2 && file.record.slots.some(({ kind }) => kind === 'code')) return file;
  }
  return undefined;
}

async function isSound(found: Found): Promise<boolean> {
  const item = await readKitOrFile(found, false).catch(() => undefined);
  if (!item?.file) return false;
  return !isKit(item.file.record) || (await canonicalShare(item.shareText)) !== undefined;
}

export interface Contents extends Pick<RecordSource, 'unreadPage' | 'hasUnreadEntries' | 'hasHistory'> {
  items: KitOrFile[];
  /** The names of the kits and recovery files in a zip that cannot be read whole. */
  damagedEntries: string[];
}

/** Reads a recovery file, a kit or a share, and any further kits beside it. Pasted text comes as a Blob that is no File. */
export async function readKitsAndFiles(source: Blob, read: ReadRecordSource): Promise<Contents> {
  const found = await read(source);
  const { others = [], savedFiles = [], from, unreadPage, hasUnreadEntries, hasHistory } = found;
  const first = await readKitOrFile(found, from === 'text' && source instanceof File);
  // A mail can hold one kit several times: as text, as HTML and in a quotation.
  const byShare = new Map([[await canonicalShare(first.shareText), first]]);
  for (const other of others) {
    const share = await canonicalShare(shareIn(other));
    if (share && !byShare.has(share)) byShare.set(share, await readKitOrFile({ json: other, text: share }, false));
  }
  // A zip or a note can hold the recovery file after a kit, and a vault code opens only the recovery file.
  const file = first.shareText === undefined ? undefined : await recoveryFileAmong(others);
  const items = file ? [{ file, fromSavedFile: false }, ...byShare.values()] : [...byShare.values()];
  const damagedEntries: string[] = [];
  for (const entry of savedFiles) if (!(await isSound(entry))) damagedEntries.push(entry.name);
  return { items, damagedEntries, unreadPage, hasUnreadEntries, hasHistory };
}
