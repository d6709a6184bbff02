import { isKit, VaultError, type VaultRecord } from '../../vault/format.ts';
import { MAX_HOLDERS, readShare, setsIn, type Share, type Unlocked } from '../../vault/secrets.ts';
import type { RecoveryFile } from '../recovery-file.ts';
import { openFirst, unlockIfSound } from './open-by-shares.ts';
import type { Progress } from './progress.ts';
import { readKitsAndFiles, type KitOrFile } from './read-kit.ts';

/** What may be shown of a collector. It holds no secret. */
export interface CollectorState {
  /** The last recovery file, or else the last kit's record. */
  file?: RecoveryFile;
  /** False for a picture or pasted text. */
  fromSavedFile?: boolean;
  /** Absent until there is a share. */
  progress?: Progress;
}

function hasSet(record: VaultRecord, share: Share): boolean {
  return setsIn(record).some(({ setId, threshold }) => setId === share.setId && threshold === share.threshold);
}

function otherSet(than: string): VaultError {
  return new VaultError(
    'other-set',
    `This share belongs to another set of kits than ${than}. Only kits that were made together work together: compare the dates on them.`,
  );
}

function damagedCopy(): VaultError {
  return new VaultError(
    'damaged',
    'A kit or file that you chose is damaged: its own copy of the keys does not open. Do not rely on it. Start again, and use the others or a new copy.',
  );
}

/** Collects recovery files, kits and typed shares in any order. What it refuses takes nothing away from what it has. */
export class ShareCollector {
  readonly #only: VaultRecord | undefined;
  readonly #strict: boolean;
  #given: Omit<CollectorState, 'progress'> = {};
  /** The last recovery file. An earlier one is never opened in its place. */
  #file: VaultRecord | undefined;
  #kits: VaultRecord[] = [];
  /** Whether no kit has come since the recovery file. */
  #fileIsLast = false;
  #shares: Share[] = [];

  /**
   * With a record, as for a rehearsal, that record is the one to open. A recovery makes do with any copy of the keys that
   * opens, but a `strict` collector is a test, which every copy must pass.
   */
  constructor(only?: VaultRecord, strict = Boolean(only)) {
    this.#only = only;
    this.#strict = strict;
    this.reset();
  }

  get state(): CollectorState {
    const [first] = this.#shares;
    const needsRecord = this.#candidates().length === 0;
    return { ...this.#given, progress: first && { have: this.#shares.length, need: first.threshold, needsRecord } };
  }

  /** Reads each in turn, and then throws the first refusal. */
  async addSources(sources: Blob[]): Promise<void> {
    const [before, refusals]: [unknown, unknown[]] = [this.#given, []];
    const refuse = (error: unknown): KitOrFile[] => {
      refusals.push(error);
      return [];
    };
    let read = 0;
    for (const source of sources) {
      for (const given of await readKitsAndFiles(source).catch(refuse)) {
        read++;
        await this.#add(given).catch(refuse);
      }
    }
    // A file that was taken back, or followed by one that cannot be read, must not be opened in the other's place.
    const withdrawn = this.#shares.length ? this.#strict && !read && this.#fileIsLast : this.#given === before;
    if (withdrawn && !this.#only) {
      this.#given = {};
      this.#file = undefined;
    }
    if (refusals.length) throw refusals[0];
  }

  async addShare(text: string): Promise<void> {
    const share = await readShare(text);
    const record = this.#given.file?.record;
    if (record && !this.#shares.length && !hasSet(record, share)) {
      if (this.#only) throw otherSet('the one that you are rehearsing');
      if (setsIn(record).length) throw otherSet('this file knows');
      throw new VaultError(
        'other-set',
        'This file was saved without team recovery, so no share opens it. Choose one of the kits in its place.',
      );
    }
    this.#refuseOtherSet(share);
    this.#count(share);
  }

  /** Null while a share or the record is still missing. */
  async open(): Promise<Unlocked | null> {
    const [records, [share]] = [this.#candidates(), this.#shares];
    if (!share || !records.length || this.#shares.length < share.threshold) return null;
    const unlocked = await openFirst(records, this.#shares, share.threshold);
    if (unlocked) {
      for (const record of this.#strict ? new Set([...records, ...this.#kits]) : [])
        if (!hasSet(record, share) || !(await unlockIfSound(record, unlocked.secret))) throw damagedCopy();
      return unlocked;
    }
    throw new VaultError(
      'damaged',
      'These shares are typed correctly, but together they do not open the keys. A kit or the file may be damaged. Add another holder’s kit.',
    );
  }

  /** Zeroes the shares, and starts again. */
  reset(): void {
    for (const { point } of this.#shares.splice(0)) point.fill(0);
    this.#given = {};
    this.#file = undefined;
    this.#kits = [];
    if (this.#only) this.#given = { file: { version: 2, record: this.#only }, fromSavedFile: false };
  }

  /** The recovery file comes first, since it holds more than a kit does, and alone if it was chosen last. */
  #candidates(): VaultRecord[] {
    const [share] = this.#shares;
    const fits = (record: VaultRecord | undefined): record is VaultRecord =>
      !!record && !!share && hasSet(record, share);
    if (this.#only) return [this.#only].filter(fits);
    return (this.#fileIsLast && fits(this.#file) ? [this.#file] : [this.#file, ...this.#kits]).filter(fits);
  }

  #keep(file: RecoveryFile, fromSavedFile: boolean): void {
    this.#given = { file, fromSavedFile };
    this.#fileIsLast = !isKit(file.record);
    if (this.#fileIsLast) this.#file = file.record;
    else this.#kits.push(file.record);
  }

  async #add({ file, share: text, fromSavedFile, damaged }: KitOrFile): Promise<void> {
    if (damaged && this.#strict) throw damagedCopy();
    if (!file || this.#only) {
      if (!text) throw new VaultError('not-a-share', 'This has no share in it. Use one of the holders’ kits.');
      await this.addShare(text);
      if (file) this.#kits.push(file.record);
      return;
    }
    if (text) return this.#addKit(file, text);
    this.#keep(file, fromSavedFile);
    const [share] = this.#shares;
    if (share && !hasSet(file.record, share)) {
      throw new VaultError(
        'other-set',
        'The shares so far belong to another set of kits than this file knows. Choose one of their kits, or start again.',
      );
    }
  }

  async #addKit(file: RecoveryFile, text: string): Promise<void> {
    const share = await readShare(text).catch(() => undefined);
    if (share) this.#refuseOtherSet(share);
    const given = this.#given;
    this.#keep(file, false);
    if (!share)
      throw new VaultError('typo', 'The share in this kit is damaged. Type it under “Share”, or add another kit.');
    if (given.file && hasSet(given.file.record, share)) this.#given = given;
    this.#count(share);
  }

  #refuseOtherSet({ setId, threshold }: Share): void {
    const [first] = this.#shares;
    if (first && (first.setId !== setId || first.threshold !== threshold)) throw otherSet('the shares so far');
  }

  #count(share: Share): void {
    const twin = this.#shares.find(({ point }) => point.at(-1) === share.point.at(-1));
    if (twin?.point.every((byte, at) => byte === share.point[at]))
      throw new VaultError(
        'same-share',
        'You have added this share already. Each holder counts once: add another holder’s.',
      );
    if (twin || this.#shares.length === MAX_HOLDERS) throw otherSet('the shares so far');
    this.#shares.push(share);
  }
}
