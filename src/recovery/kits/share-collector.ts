import { isKit, VaultError, type VaultRecord } from '../../vault/format.ts';
import { readShare, setsIn, type Share, type Unlocked } from '../../vault/secrets.ts';
import type { ReadRecordSource, RecoveryFile } from '../recovery-file.ts';
import { openAnyRecord, tryUnlock } from './open-by-shares.ts';
import type { Progress } from './progress.ts';
import { readKitsAndFiles, type KitOrFile } from './read-kit.ts';
import { otherSetThan, ShareList } from './share-list.ts';

/** What a screen may show of a collector. It holds no share. */
export interface CollectorState {
  /** The last recovery file, or else a kit's record. A vault code or passkey is tried on this one. */
  file?: RecoveryFile;
  /** False for a picture, a PDF or pasted text. */
  fromSavedFile?: boolean;
  /** Absent until there is a share. */
  progress?: Progress;
}

type Purpose =
  /** Any copy of the keys that opens will do. */
  | { name: 'restore' }
  /** Every copy of the keys that was given has to open. */
  | { name: 'test' }
  /** As for a test, but the record to open is known, and only kits and shares are taken. */
  | { name: 'rehearsal'; record: VaultRecord };

/** Whether the record has a slot for the set that this share belongs to. */
function acceptsShare(record: VaultRecord, share: Share): boolean {
  return setsIn(record).some(({ setId, threshold }) => setId === share.setId && threshold === share.threshold);
}

function damagedCopy(): VaultError {
  return new VaultError(
    'damaged',
    'A kit or file that you chose is damaged: its own copy of the keys does not open. Do not rely on it. Start again, and use the others or a new copy.',
  );
}

/** Collects recovery files, kits and typed shares in any order. A mistake never costs the shares that it has. */
export class ShareCollector {
  readonly #purpose: Purpose;
  readonly #shares = new ShareList();
  #shown: { file: RecoveryFile; fromSavedFile: boolean } | undefined;
  /** Only the last recovery file is kept, so that an earlier one is never opened in its place. */
  #recoveryFile: VaultRecord | undefined;
  #kits: VaultRecord[] = [];
  #lastChosen: 'nothing' | 'recovery file' | 'kit' = 'nothing';

  constructor(purpose: Purpose = { name: 'restore' }) {
    this.#purpose = purpose;
    this.reset();
  }

  get state(): CollectorState {
    const share = this.#shares.first;
    if (!share) return { ...this.#shown, progress: undefined };
    const needsRecord = this.#recordsFor(share).length === 0;
    return { ...this.#shown, progress: { have: this.#shares.all.length, need: share.threshold, needsRecord } };
  }

  /** Reads every source, and only then throws the first failure. With no source, the chosen file is taken back. */
  async addSources(sources: Blob[], read: ReadRecordSource): Promise<void> {
    const shownBefore = this.#shown;
    const failures: unknown[] = [];
    let anyWasReadable = false;
    for (const source of sources) {
      try {
        const items = await readKitsAndFiles(source, read);
        anyWasReadable = true;
        for (const item of items) await this.#add(item).catch((failure: unknown) => failures.push(failure));
      } catch (failure) {
        failures.push(failure);
      }
    }
    const showsEarlierFile = this.#shown === shownBefore;
    if (this.#mustForgetFile(showsEarlierFile, anyWasReadable)) {
      this.#shown = undefined;
      this.#recoveryFile = undefined;
    }
    if (failures.length > 0) throw failures[0];
  }

  async addShare(text: string): Promise<void> {
    const share = await readShare(text);
    const record = this.#shown?.file.record;
    const isFirstShare = !this.#shares.first;
    if (isFirstShare && record && !acceptsShare(record, share)) throw this.#whyShareDoesNotFit(record);
    this.#shares.add(share);
  }

  /** Null while a share or the record is still missing. */
  async open(): Promise<Unlocked | null> {
    const share = this.#shares.first;
    if (!share || this.#shares.all.length < share.threshold) return null;
    const records = this.#recordsFor(share);
    if (records.length === 0) return null;

    const unlocked = await openAnyRecord(records, this.#shares.all, share.threshold);
    if (!unlocked) {
      throw new VaultError(
        'damaged',
        'These shares are typed correctly, but together they do not open the keys. A kit or the file may be damaged. Add another holder’s kit.',
      );
    }
    if (this.#everyCopyMustOpen) {
      for (const record of new Set([...records, ...this.#kits])) {
        const opens = acceptsShare(record, share) && (await tryUnlock(record, unlocked.secret)) !== null;
        if (!opens) throw damagedCopy();
      }
    }
    return unlocked;
  }

  /** Zeroes the shares, and starts again. */
  reset(): void {
    this.#shares.clear();
    this.#shown = undefined;
    this.#recoveryFile = undefined;
    this.#kits = [];
    this.#lastChosen = 'nothing';
    if (this.#purpose.name === 'rehearsal') {
      this.#shown = { file: { version: 2, record: this.#purpose.record }, fromSavedFile: false };
    }
  }

  get #everyCopyMustOpen(): boolean {
    return this.#purpose.name !== 'restore';
  }

  /** After a new choice, the file from an earlier one must not be opened as if it were the new one. */
  #mustForgetFile(showsEarlierFile: boolean, anyWasReadable: boolean): boolean {
    if (this.#purpose.name === 'rehearsal') return false;
    if (!this.#shares.first) return showsEarlierFile;
    // Once there are shares, a restore keeps whatever they can open.
    if (this.#purpose.name === 'restore') return false;
    // A test must not pass on the earlier file when its replacement cannot be read.
    return this.#lastChosen === 'recovery file' && !anyWasReadable;
  }

  /** The records to try, in order. A recovery file comes before the kits, because it holds more than they do. */
  #recordsFor(share: Share): VaultRecord[] {
    const fits = (record: VaultRecord): boolean => acceptsShare(record, share);
    if (this.#purpose.name === 'rehearsal') return [this.#purpose.record].filter(fits);
    const kits = this.#kits.filter(fits);
    if (!this.#recoveryFile || !fits(this.#recoveryFile)) return kits;
    // Whoever has just chosen a recovery file must learn if it is damaged, so no kit is opened in its place.
    if (this.#lastChosen === 'recovery file') return [this.#recoveryFile];
    return [this.#recoveryFile, ...kits];
  }

  #whyShareDoesNotFit(record: VaultRecord): VaultError {
    if (this.#purpose.name === 'rehearsal') return otherSetThan('the one that you are rehearsing');
    if (setsIn(record).length > 0) return otherSetThan('this file knows');
    return new VaultError(
      'other-set',
      'This file was saved without team recovery, so no share opens it. Choose one of the kits in its place.',
    );
  }

  async #add({ file, shareText, fromSavedFile, hasDamagedRecord }: KitOrFile): Promise<void> {
    if (hasDamagedRecord && this.#everyCopyMustOpen) throw damagedCopy();
    if (file && this.#purpose.name !== 'rehearsal') {
      return shareText ? this.#addKit(file, shareText) : this.#addRecoveryFile(file, fromSavedFile);
    }
    if (!shareText) throw new VaultError('not-a-share', 'This has no share in it. Use one of the holders’ kits.');
    await this.addShare(shareText);
    // A rehearsal keeps a kit's record only to check that it opens too.
    if (file) this.#kits.push(file.record);
  }

  #addRecoveryFile(file: RecoveryFile, fromSavedFile: boolean): void {
    this.#keepRecord(file.record);
    this.#shown = { file, fromSavedFile };
    const share = this.#shares.first;
    if (share && !acceptsShare(file.record, share)) {
      throw new VaultError(
        'other-set',
        'The shares so far belong to another set of kits than this file knows. Choose one of their kits, or start again.',
      );
    }
  }

  /** A kit whose share is damaged still supplies its record, for shares that are typed. */
  async #addKit(file: RecoveryFile, shareText: string): Promise<void> {
    const share = await readShare(shareText).catch(() => undefined);
    if (share) this.#shares.requireSameSet(share);
    this.#keepRecord(file.record);
    const shownFileFits = share && this.#shown && acceptsShare(this.#shown.file.record, share);
    if (!shownFileFits) this.#shown = { file, fromSavedFile: false };
    if (!share) {
      throw new VaultError('typo', 'The share in this kit is damaged. Type it under “Share”, or add another kit.');
    }
    this.#shares.add(share);
  }

  #keepRecord(record: VaultRecord): void {
    if (isKit(record)) {
      this.#kits.push(record);
      this.#lastChosen = 'kit';
    } else {
      this.#recoveryFile = record;
      this.#lastChosen = 'recovery file';
    }
  }
}
