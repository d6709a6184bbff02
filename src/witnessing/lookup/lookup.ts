// Reads the list of witnesses without relying on its order, or on the server to apply its filters.
import type { Witness } from '../../api/shapes.ts';
import { witnessClient, type WitnessTarget } from '../../api/witness-client.ts';
import { forEachConcurrently } from '../../lib/concurrency.ts';
import { sendOnce, type Send } from './retries.ts';
import { sortNewestFirst } from './times.ts';

interface PageOptions {
  /** The filters are sent to the server, which may ignore them. The pages are not filtered here. */
  signer?: string;
  dataHash?: string;
  maxPages?: number;
  send?: Send;
  /** Gets each page, and returns true to stop the reading. */
  onPage: (witnesses: Witness[]) => boolean | void;
}

/** Returns whether `maxPages` ended the reading before the list ended. */
export async function readPages(target: WitnessTarget, options: PageOptions): Promise<{ cutShort: boolean }> {
  const { signer, dataHash, maxPages = Infinity, send = sendOnce, onPage } = options;
  const usedCursors = new Set<string | undefined>();
  let cursor: string | undefined;
  while (usedCursors.size < maxPages) {
    if (usedCursors.has(cursor)) {
      throw new Error('Witnium’s list of witnesses runs in a circle, so it cannot be read whole.');
    }
    usedCursors.add(cursor);
    const page = await send(() => witnessClient.listWitnesses(target, { signer, dataHash, cursor }));
    const callerIsDone = onPage(page.witnesses);
    if (callerIsDone || !page.nextCursor) return { cutShort: false };
    cursor = page.nextCursor;
  }
  return { cutShort: true };
}

/** What has been learned about some fingerprints. It is filled in as answers come, so a failure loses none of them. */
export class Lookup {
  readonly #entries = new Map<string, Map<string, Witness>>();
  readonly #answered = new Set<string>();
  readonly #wanted: Set<string>;
  #wholeListRead = false;

  constructor(dataHashes: string[]) {
    this.#wanted = new Set(dataHashes);
  }

  entriesOf(dataHash: string): Witness[] {
    return [...(this.#entries.get(dataHash)?.values() ?? [])];
  }

  /** Whether the server has shown every entry that it has for this fingerprint. */
  isComplete(dataHash: string): boolean {
    return this.#wholeListRead || this.#answered.has(dataHash);
  }

  /** Whether the server has shown every entry for this witness's fingerprint, and the witness is not among them. */
  lacks({ id, dataHash }: Witness): boolean {
    return this.isComplete(dataHash) && !this.#entries.get(dataHash)?.has(id);
  }

  /**
   * A page answers for many fingerprints at once, so a short list is read whole. Reading stops after one page for
   * every ten fingerprints. If the list is longer than that, each fingerprint is then asked for by itself.
   */
  async run(target: WitnessTarget, send: Send, onProgress?: (fingerprintsDone: number) => void): Promise<void> {
    if (this.#wanted.size === 0) return;
    await this.#readList(target, send, Math.floor(this.#wanted.size / 10));
    if (this.#wholeListRead) return;

    let filterIsIgnored = false;
    const askAbout = async (dataHash: string): Promise<void> => {
      await readPages(target, {
        dataHash,
        send,
        onPage: (page) => {
          this.#keepWanted(page);
          filterIsIgnored ||= page.some((witness) => witness.dataHash !== dataHash);
          return filterIsIgnored;
        },
      });
      if (!filterIsIgnored) this.#answered.add(dataHash);
      onProgress?.(this.#answered.size);
    };
    await forEachConcurrently([...this.#wanted], askAbout, () => filterIsIgnored);
    if (filterIsIgnored) await this.#readList(target, send, Infinity);
  }

  async #readList(target: WitnessTarget, send: Send, maxPages: number): Promise<void> {
    const { cutShort } = await readPages(target, { send, maxPages, onPage: (page) => this.#keepWanted(page) });
    this.#wholeListRead = !cutShort;
  }

  #keepWanted(page: Witness[]): void {
    for (const witness of page) {
      if (!this.#wanted.has(witness.dataHash)) continue;
      const byId = this.#entries.get(witness.dataHash) ?? new Map<string, Witness>();
      this.#entries.set(witness.dataHash, byId.set(witness.id, witness));
    }
  }
}

/** Every listed witness of this fingerprint, whatever its status, oldest first. */
export async function findByFingerprint(target: WitnessTarget, dataHash: string, send = sendOnce): Promise<Witness[]> {
  const lookup = new Lookup([dataHash]);
  await lookup.run(target, send);
  return sortNewestFirst(lookup.entriesOf(dataHash)).reverse();
}
