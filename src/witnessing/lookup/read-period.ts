// The list that we assume has no filter for dates. Reading stops early only where its times show that it is newest first.
import type { Witness } from '../../api/shapes.ts';
import type { WitnessTarget } from '../../api/witness-client.ts';
import { readPages } from './lookup.ts';
import type { Send } from './retries.ts';
import { sortNewestFirst, timeOf } from './times.ts';

interface Options {
  /** Epoch milliseconds. The period includes `start` and ends just before `end`. Either may be left open. */
  start?: number;
  end?: number;
  signer?: string;
  /** Reading may stop once this many of the newest are known. */
  enough?: number;
  maxPages?: number;
  send?: Send;
  onProgress?: (witnessesRead: number) => void;
}

export interface PeriodReading {
  /** Newest first, whatever their status. */
  witnesses: Witness[];
  /** How many were read, those outside the period included. */
  read: number;
  /** False where `maxPages` ended the reading. A request that fails rejects instead. */
  complete: boolean;
  /** Whether the times showed the list to be newest first, so that all that is unread is older than what was read. */
  newestFirst: boolean;
}

/** Every witness of a period. The last page read is the one on which the period begins. */
export async function readPeriod(target: WitnessTarget, options: Options): Promise<PeriodReading> {
  const { start = -Infinity, end = Infinity, signer, enough = Infinity, maxPages, send, onProgress } = options;
  // A witness that is made during the reading can push another onto a second page, so each id counts once.
  const seen = new Set<string>();
  const witnesses: Witness[] = [];
  let lastTime: number | undefined;
  // Equal times would fit any order, so they are a step neither way.
  const steps = { older: false, newer: false };
  const isNewestFirst = (): boolean => steps.older && !steps.newer;

  function take(witness: Witness): void {
    const time = timeOf(witness);
    steps.older ||= time < (lastTime ?? time);
    steps.newer ||= time > (lastTime ?? time);
    lastTime = time;
    seen.add(witness.id);
    if (time >= start && time < end && (!signer || witness.signerPublicKey === signer)) witnesses.push(witness);
  }

  const { cutShort } = await readPages(target, {
    signer,
    maxPages,
    send,
    onPage(page) {
      for (const witness of page) if (!seen.has(witness.id)) take(witness);
      onProgress?.(seen.size);
      return isNewestFirst() && (witnesses.length >= enough || (lastTime ?? start) < start);
    },
  });
  return { witnesses: sortNewestFirst(witnesses), read: seen.size, complete: !cutShort, newestFirst: isNewestFirst() };
}

/** One signer's newest witnesses. As a rule this takes one request. */
export async function readRecent(target: WitnessTarget, signer: string, howMany: number): Promise<Witness[]> {
  const { witnesses } = await readPeriod(target, { signer, enough: howMany });
  return witnesses.slice(0, howMany);
}
