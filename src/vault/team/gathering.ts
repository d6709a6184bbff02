import { isVaultError, VaultError } from '../errors.ts';
import { isKit, type VaultRecord } from '../record.ts';
import type { RecoveryFile } from '../recovery-file.ts';
import type { Unlocked } from '../secret.ts';
import { unlock } from '../unlock.ts';
import type { Progress } from './progress.ts';
import { readGiven } from './read-kit.ts';
import { setsIn } from './sets.ts';
import { combineShares, MAX_HOLDERS, readShare, type Share } from './shares.ts';

/** What may be shown of a gathering. It holds no secret. */
export interface Gathered {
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

function subsets<Item>(items: Item[], size: number): Item[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, at) => subsets(items.slice(at + 1), size - 1).map((rest) => [item, ...rest]));
}

function otherSet(than: string): VaultError {
  return new VaultError(
    'other-set',
    `This share belongs to another set of kits than ${than}. Only kits that were made together work together: compare the dates on them.`,
  );
}

/** Collects recovery files, kits and typed shares in any order. What it refuses takes nothing away from what it has. */
export class Gathering {
  readonly #only: VaultRecord | undefined;
  #given: Omit<Gathered, 'progress'> = {};
  /** Every record that was given, recovery files first, since they hold more than a kit does. */
  #records: VaultRecord[] = [];
  #shares: Share[] = [];

  /** With a record, as for a rehearsal, only that record is ever opened. */
  constructor(only?: VaultRecord) {
    this.#only = only;
    this.reset();
  }

  get state(): Gathered {
    const [first] = this.#shares;
    const needsRecord = this.#candidates().length === 0;
    return { ...this.#given, progress: first && { have: this.#shares.length, need: first.threshold, needsRecord } };
  }

  /** Reads each in turn, and then throws the first refusal. */
  async addSources(sources: Blob[]): Promise<void> {
    const [before, refusals]: [unknown, unknown[]] = [this.#given, []];
    for (const source of sources) await this.#addSource(source).catch((error: unknown) => refusals.push(error));
    // A file that was taken back, or followed by one that cannot be read, must not be opened in the other's place.
    if (this.#given === before && !this.#only && !this.#shares.length) this.#given = {};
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
    const [records, need] = [this.#candidates(), this.#shares[0]?.threshold ?? Infinity];
    if (!records.length || this.#shares.length < need) return null;
    // With more shares than it takes, one that is wrong despite its checksum cannot keep the others out.
    for (const shares of subsets(this.#shares, need)) {
      const secret = await combineShares(shares);
      for (const record of records) {
        const unlocked = await unlock(record, secret).catch((error: unknown) => {
          if (!isVaultError(error, 'wrong-code') && !isVaultError(error, 'damaged')) throw error;
        });
        if (unlocked) return unlocked;
      }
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
    this.#records = [];
    if (this.#only) this.#keep({ version: 2, record: this.#only }, false);
  }

  #candidates(): VaultRecord[] {
    const [share] = this.#shares;
    return this.#records.filter((record) => share && hasSet(record, share));
  }

  #keep(file: RecoveryFile, fromSavedFile: boolean): void {
    this.#given = { file, fromSavedFile };
    if (isKit(file.record)) this.#records.push(file.record);
    else this.#records.unshift(file.record);
  }

  async #addSource(source: Blob): Promise<void> {
    const { file, share: text, fromSavedFile } = await readGiven(source);
    if (!file || this.#only) {
      if (text) return this.addShare(text);
      throw new VaultError('not-a-share', 'This has no share in it. Use one of the holders’ kits.');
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
