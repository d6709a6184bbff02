import { isKit, isVaultError, VaultError, type VaultRecord } from '../../vault/format.ts';
import { readShare, setsIn, type Share, type Unlocked } from '../../vault/secrets.ts';
import { isBesideRecoveryFile, isHistoryName } from '../full-backup-names.ts';
import type { ReadRecordSource, RecoveryFile } from '../recovery-file.ts';
import {
  damagedEntry,
  damagedPart,
  failedTest,
  namedFailure,
  nameOf,
  severalRecoveryFiles,
  unreadEntries,
  unreadPage,
  type FileFailure,
} from './file-errors.ts';
import { findWrongShare, openAnyRecord, tryUnlock } from './open-by-shares.ts';
import type { Progress } from './progress.ts';
import { readKitsAndFiles, type KitOrFile } from './read-kit.ts';
import { otherSetThan, ShareList } from './share-list.ts';

/** What a screen may show of a collector. It holds no share. */
export interface CollectorState {
  /** The last recovery file, or else a kit's record. A vault code or passkey is tried on this one. */
  file?: RecoveryFile;
  /** False for a picture, a PDF or pasted text. */
  fromSavedFile?: boolean;
  /** What messages call the source of `file`. */
  fileName?: string;
  /** The history that came with the recovery file: a full backup's zip, or a file that was picked beside it. */
  history?: Blob;
  /** Why a test cannot pass, even with a vault code or a passkey. */
  testFailure?: Error;
  /** Absent until there is a share. */
  progress?: Progress;
}

export type Purpose =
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

const isOfOtherSet = ({ error }: FileFailure): number => Number(isVaultError(error, 'other-set'));

/** What reading the sources of one pick came to. */
interface PickOutcome {
  failures: FileFailure[];
  /** The failures that show a file to be unfit. A second copy of a kit is not, and nor is a spare recovery file. */
  unfitFiles: FileFailure[];
  recoveryFileCount: number;
  anyWasReadable: boolean;
  anyWasTaken: boolean;
  hasDamagedKit: boolean;
  history?: Blob;
}

/** Collects recovery files, kits and typed shares in any order. A mistake never costs the shares that it has. */
export class ShareCollector {
  readonly #purpose: Purpose;
  readonly #shares = new ShareList();
  #shown: { file: RecoveryFile; fromSavedFile: boolean; fileName?: string } | undefined;
  /** Only the last recovery file is kept, so that an earlier one is never opened in its place. */
  #recoveryFile: VaultRecord | undefined;
  #history: Blob | undefined;
  #kits: VaultRecord[] = [];
  #lastChosen: 'nothing' | 'recovery file' | 'kit' = 'nothing';
  /** The source of each record and share. A share that was typed has none. */
  readonly #names = new WeakMap<VaultRecord | Share, string>();
  /** Set once a file has failed a test or a rehearsal, so that the other kits cannot make up for it. */
  #testFailure: Error | undefined;
  /** Set from a pick of several recovery files until one is chosen, so that shares do not open one of them unasked. */
  #unclearChoice: Error | undefined;

  constructor(purpose: Purpose = { name: 'restore' }) {
    this.#purpose = purpose;
    this.reset();
  }

  get state(): CollectorState {
    const share = this.#shares.first;
    const testFailure = this.#testFailure ?? (this.#everyCopyMustOpen ? this.#unclearChoice : undefined);
    const needsRecord = share !== undefined && this.#recordsFor(share).length === 0;
    const progress = share && { have: this.#shares.all.length, need: share.threshold, needsRecord };
    const { file, fromSavedFile, fileName } = this.#shown ?? {};
    return { file, fromSavedFile, fileName, history: this.#recoveryFile && this.#history, testFailure, progress };
  }

  /** The sources of the shares, and of the records that they are tried on. */
  get namesInUse(): string[] {
    const share = this.#shares.first;
    const inUse = share ? [...this.#recordsFor(share), ...this.#shares.all] : [];
    return [...new Set(inUse.flatMap((item) => this.#names.get(item) ?? []))];
  }

  /** Reads every source, and only then throws what went wrong. With no source, the chosen file is taken back. */
  async addSources(sources: Blob[], read: ReadRecordSource): Promise<void> {
    // A failed test lasts as long as the shares do. While there is none, each pick replaces the one before it.
    if (!this.#shares.first) this.#testFailure = undefined;
    this.#forgetKitOfOtherSet();
    const shownBefore = this.#shown;
    const pick = await this.#readPick(sources, read);
    const showsEarlierFile = this.#shown === shownBefore;
    if (this.#mustForgetFile(showsEarlierFile, pick.anyWasReadable)) {
      this.#shown = undefined;
      this.#recoveryFile = undefined;
    }
    if (pick.recoveryFileCount > 0 || !this.#recoveryFile) this.#unclearChoice = this.#whyChoiceIsUnclear(pick);
    if (pick.recoveryFileCount > 0) this.#history = pick.history;
    // Damage comes first, because the first failure decides how long the test stays failed.
    const [unfit, ...otherUnfit] = pick.unfitFiles.toSorted((one, other) => isOfOtherSet(one) - isOfOtherSet(other));
    // A photo that cannot be read, and came alone, may simply be taken again.
    if (unfit && this.#everyCopyMustOpen && (pick.anyWasTaken || pick.hasDamagedKit)) {
      this.#testFailure ??= failedTest(unfit, otherUnfit);
    }
    this.#throwIfBlocked();
    const [failure, ...others] = pick.failures;
    if (failure) throw sources.length > 1 ? namedFailure(failure, others) : failure.error;
  }

  async addShare(text: string): Promise<void> {
    this.#addShare(await readShare(text));
    this.#forgetKitOfOtherSet();
  }

  /** Null while a share or the record is still missing. */
  async open(): Promise<Unlocked | null> {
    const share = this.#shares.first;
    if (!share || this.#shares.all.length < share.threshold) return null;
    this.#throwIfBlocked();
    const records = this.#recordsFor(share);
    if (records.length === 0) return null;

    const unlocked = await openAnyRecord(records, this.#shares.all, share.threshold);
    if (!unlocked) {
      throw new VaultError(
        'damaged',
        'These shares are typed correctly, but together they do not open the keys. A kit or the file may be damaged. Add another holder’s kit.',
      );
    }
    if (this.#everyCopyMustOpen) await this.#requireEveryCopyToOpen(records, share, unlocked);
    return unlocked;
  }

  /** Zeroes the shares, and starts again. */
  reset(): void {
    this.#shares.clear();
    this.#shown = undefined;
    this.#recoveryFile = undefined;
    this.#kits = [];
    this.#lastChosen = 'nothing';
    this.#testFailure = undefined;
    this.#unclearChoice = undefined;
    if (this.#purpose.name === 'rehearsal') {
      this.#shown = { file: { version: 2, record: this.#purpose.record }, fromSavedFile: false };
    }
  }

  get #everyCopyMustOpen(): boolean {
    return this.#purpose.name !== 'restore';
  }

  /** Such a kit says nothing against this set. It fails the pick that it came in, so that it is named, and no later one. */
  #forgetKitOfOtherSet(): void {
    if (isVaultError(this.#testFailure, 'other-set')) this.#testFailure = undefined;
  }

  #throwIfBlocked(): void {
    const reason = this.#testFailure ?? this.#unclearChoice;
    if (reason) throw reason;
  }

  async #requireEveryCopyToOpen(records: VaultRecord[], share: Share, unlocked: Unlocked): Promise<void> {
    for (const record of new Set([...records, ...this.#kits])) {
      const opens = acceptsShare(record, share) && (await tryUnlock(record, unlocked.secret)) !== null;
      if (!opens)
        throw failedTest({ name: this.#names.get(record) ?? 'a kit', error: damagedPart('copy of the keys') });
    }
    const wrong = await findWrongShare(unlocked.record, this.#shares.all, share.threshold);
    if (wrong) throw failedTest({ name: this.#names.get(wrong) ?? 'a holder’s kit', error: damagedPart('share') });
  }

  #whyChoiceIsUnclear({ recoveryFileCount }: PickOutcome): Error | undefined {
    if (recoveryFileCount <= 1) return undefined;
    if (this.#everyCopyMustOpen) return severalRecoveryFiles(recoveryFileCount, 'Test them one at a time.');
    const last = this.#recoveryFile && this.#names.get(this.#recoveryFile);
    return severalRecoveryFiles(recoveryFileCount, `Only ${last} was kept. Choose the one that you want by itself.`);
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

  async #readPick(sources: Blob[], read: ReadRecordSource): Promise<PickOutcome> {
    const pick: PickOutcome = {
      failures: [],
      unfitFiles: [],
      recoveryFileCount: 0,
      anyWasReadable: false,
      anyWasTaken: false,
      hasDamagedKit: false,
    };
    function fail(source: Blob, error: unknown, isUnfit = true): void {
      const failure = { name: nameOf(source), error };
      pick.failures.push(failure);
      if (isUnfit) pick.unfitFiles.push(failure);
    }
    for (const source of sources) {
      if (sources.length > 1 && source instanceof File && isBesideRecoveryFile(source.name)) {
        if (isHistoryName(source.name)) pick.history = source;
        continue;
      }
      const contents = await readKitsAndFiles(source, read).catch((error: unknown) => fail(source, error));
      if (!contents) continue;
      pick.anyWasReadable = true;
      if (contents.hasHistory) pick.history = source;
      for (const name of this.#everyCopyMustOpen ? contents.damagedEntries : []) {
        pick.hasDamagedKit = true;
        fail(source, damagedEntry(name));
      }
      if (contents.unreadPage) fail(source, unreadPage(contents.unreadPage));
      // A zip that gave only a recovery file is tested by that file, whatever else it holds.
      const mayHideKits = contents.hasUnreadEntries && contents.items.some(({ shareText }) => shareText);
      if (mayHideKits && this.#everyCopyMustOpen) fail(source, unreadEntries());
      for (const item of contents.items) {
        const isRecoveryFile = item.file && !item.shareText && !isKit(item.file.record);
        if (isRecoveryFile && this.#purpose.name !== 'rehearsal') pick.recoveryFileCount++;
        try {
          await this.#add(item, nameOf(source));
          pick.anyWasTaken = true;
        } catch (error) {
          // Pasted text is read after every key press, so it may only be unfinished.
          if (isVaultError(error, 'damaged') && source instanceof File) pick.hasDamagedKit = true;
          fail(source, error, !isRecoveryFile && !isVaultError(error, 'same-share'));
        }
      }
    }
    return pick;
  }

  async #add({ file, shareText, fromSavedFile, hasDamagedRecord }: KitOrFile, name: string): Promise<void> {
    const share = await readShare(shareText ?? '').catch(() => undefined);
    if (this.#everyCopyMustOpen && hasDamagedRecord) throw damagedPart('copy of the keys');
    // A kit that has lost its share altogether still names its holder.
    const shouldHaveShare = shareText !== undefined || file?.record.holder !== undefined;
    if (this.#everyCopyMustOpen && shouldHaveShare && !share) throw damagedPart('share');
    if (share) this.#names.set(share, name);
    if (file) this.#names.set(file.record, name);
    if (file && this.#purpose.name !== 'rehearsal') {
      return shareText ? this.#addKit(file, share, name) : this.#addRecoveryFile(file, fromSavedFile, name);
    }
    if (!share) throw new VaultError('not-a-share', 'This has no share in it. Use one of the holders’ kits.');
    // A rehearsal keeps a kit's record only to check that it opens too, which a second copy of a kit must as well.
    if (file && this.#recordsFor(share).length > 0) this.#kits.push(file.record);
    this.#addShare(share);
  }

  #addShare(share: Share): void {
    const record = this.#shown?.file.record;
    const isFirstShare = !this.#shares.first;
    if (isFirstShare && record && !acceptsShare(record, share)) throw this.#whyShareDoesNotFit(record);
    this.#shares.add(share);
  }

  #addRecoveryFile(file: RecoveryFile, fromSavedFile: boolean, fileName: string): void {
    this.#keepRecord(file.record);
    this.#shown = { file, fromSavedFile, fileName };
    const share = this.#shares.first;
    if (share && !acceptsShare(file.record, share)) {
      throw new VaultError(
        'other-set',
        'The shares so far belong to another set of kits than this file knows. Choose one of their kits, or start again.',
      );
    }
  }

  /** A kit whose share is damaged still supplies its record, for shares that are typed. */
  #addKit(file: RecoveryFile, share: Share | undefined, fileName: string): void {
    if (share) this.#shares.requireSameSet(share);
    this.#keepRecord(file.record);
    const shownFileFits = share && this.#shown && acceptsShare(this.#shown.file.record, share);
    if (!shownFileFits) this.#shown = { file, fromSavedFile: false, fileName };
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
