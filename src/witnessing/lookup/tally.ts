import { serverNow } from '../../api/client.ts';
import { witnessState, type Witness } from '../../api/shapes.ts';
import type { WitnessTarget } from '../../api/witness-client.ts';
import { readPages } from './lookup.ts';
import { isNewestFirst, sortNewestFirst, timeOf } from './times.ts';

export const DAYS = 30;
export const RECENT_ROWS = 5;
const MAX_PAGES = 20;
const DAY_MS = 86_400_000;

export interface SignerDays {
  signer: string;
  /** The number of finished witnesses on each day, oldest day first. */
  counts: number[];
  total: number;
  /** Whether this signer made far more witnesses than usual today or yesterday. */
  surging: boolean;
}

export interface Activity {
  /** When each day starts in the reader's time zone, oldest first. */
  days: number[];
  /** Busiest first. */
  signers: SignerDays[];
  /** Set where the page limit ended the reading: how many witnesses were read, and the index of the oldest day reached. */
  cut?: { read: number; day: number };
  /** How many entries may belong in the chart, but have an unknown status or a time in the future. */
  unreadable: number;
  /** The newest witnesses. Absent where the pages that were read may not hold them, and then the counts mean nothing. */
  recent?: Witness[];
}

function dayStarts(now: number): number[] {
  const today = new Date(now);
  return Array.from({ length: DAYS }, (_, index) =>
    new Date(today.getFullYear(), today.getMonth(), today.getDate() - (DAYS - 1 - index)).getTime(),
  );
}

function isSurging(counts: number[], firstDayRead: number, witnessesRead: number): boolean {
  const earlierDays = counts.slice(firstDayRead, -2);
  // If the reading reached no day before yesterday, there is no usual level to compare with. A signer is then marked for
  // making a tenth of all that was read.
  const threshold = earlierDays.length > 0 ? 3 * Math.max(...earlierDays) : witnessesRead / 10;
  return Math.max(...counts.slice(-2)) >= Math.max(10, threshold);
}

/** Equal times would fit any order, so at least two of the times must differ. */
function provesNewestFirst(witnesses: Witness[]): boolean {
  return isNewestFirst(witnesses) && new Set(witnesses.map(timeOf)).size > 1;
}

export function tally(witnesses: Witness[], now: number, cutShort: boolean): Activity {
  const days = dayStarts(now);
  const countsBySigner = new Map<string, number[]>();
  let oldestDay = DAYS - 1;
  let unreadable = 0;
  for (const witness of witnesses) {
    const state = witnessState(witness);
    if (state === 'unfinished' || state === 'failed' || state === 'revoked') continue;
    const time = timeOf(witness);
    const day = days.findLastIndex((start) => start <= time);
    if (day < 0) continue;
    if (state === 'unknown' || time > now + DAY_MS) {
      unreadable++;
      continue;
    }
    const counts = countsBySigner.get(witness.signerPublicKey) ?? days.map(() => 0);
    counts[day] = (counts[day] ?? 0) + 1;
    countsBySigner.set(witness.signerPublicKey, counts);
    oldestDay = Math.min(oldestDay, day);
  }
  const signers = [...countsBySigner].map(([signer, counts]) => ({
    signer,
    counts,
    total: counts.reduce((sum, count) => sum + count),
    surging: isSurging(counts, cutShort ? oldestDay : 0, witnesses.length),
  }));
  const holdsTheNewest = !cutShort || provesNewestFirst(witnesses);
  return {
    days,
    signers: signers.sort((a, b) => b.total - a.total),
    cut: cutShort ? { read: witnesses.length, day: oldestDay } : undefined,
    unreadable,
    recent: holdsTheNewest ? sortNewestFirst(witnesses).slice(0, RECENT_ROWS) : undefined,
  };
}

export async function loadActivity(target: WitnessTarget): Promise<Activity> {
  const witnesses: Witness[] = [];
  const { cutShort } = await readPages(target, {
    maxPages: MAX_PAGES,
    onPage(page) {
      const isFirstPage = witnesses.length === 0;
      witnesses.push(...page);
      // The rest can be skipped once the list has kept its order across pages and has gone past the first day.
      const [firstDay = 0] = dayStarts(serverNow());
      const isPastFirstDay = page.some((witness) => timeOf(witness) < firstDay);
      return !isFirstPage && isPastFirstDay && provesNewestFirst(witnesses);
    },
  });
  return tally(witnesses, serverNow(), cutShort);
}
