import { serverNow } from '../../api/client.ts';
import { witnessState } from '../../api/shapes.ts';
import type { WitnessTarget } from '../../api/witness-client.ts';
import { readPeriod, type PeriodReading } from './read-period.ts';
import { timeOf } from './times.ts';

export const DAYS = 30;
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

export interface Tally {
  /** When each day starts in the reader's time zone, oldest first. */
  days: number[];
  /** Busiest first. */
  signers: SignerDays[];
  total: number;
  /** Set where the page limit ended the reading: how many witnesses were read, and the index of the oldest day reached. */
  cut?: { read: number; day: number };
  /** How many entries may belong in the chart, but have an unknown status or a time in the future. */
  unreadable: number;
  /** False where the pages that were read may not hold the newest witnesses, and then the counts mean nothing. */
  holdsTheNewest: boolean;
  /** Whether the list has no witness at all, of any age. */
  isListEmpty: boolean;
}

export const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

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

export function tally({ witnesses, read, complete, newestFirst }: PeriodReading, now: number): Tally {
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
    total: sum(counts),
    surging: isSurging(counts, complete ? 0 : oldestDay, read),
  }));
  return {
    days,
    signers: signers.sort((a, b) => b.total - a.total),
    total: sum(signers.map(({ total }) => total)),
    cut: complete ? undefined : { read, day: oldestDay },
    unreadable,
    holdsTheNewest: complete || newestFirst,
    isListEmpty: complete && read === 0,
  };
}

export async function loadTally(target: WitnessTarget): Promise<Tally> {
  const [start] = dayStarts(serverNow());
  return tally(await readPeriod(target, { start, maxPages: MAX_PAGES }), serverNow());
}
