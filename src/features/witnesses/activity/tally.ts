import { serverNow } from '../../../api/clock.ts';
import type { Witness } from '../../../api/shapes.ts';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { readPages } from '../server/lookup.ts';

export const DAYS = 30;
const MAX_PAGES = 20;

export interface SignerDays {
  signer: string;
  /** One count a day, oldest first. */
  counts: number[];
  total: number;
  /** Whether today or yesterday is far above this signer's other days, or took much of a reading that got no further. */
  surging: boolean;
}

export interface Activity {
  /** When each day starts in the reader's time zone, oldest first. */
  days: number[];
  /** Busiest first. */
  signers: SignerDays[];
  /** Where the reading was cut short: how many witnesses it got, and the index of the day that it reached. */
  cut?: { read: number; day: number };
}

function dayStarts(now: number): number[] {
  const today = new Date(now);
  return Array.from({ length: DAYS }, (_, index) =>
    new Date(today.getFullYear(), today.getMonth(), today.getDate() - (DAYS - 1 - index)).getTime(),
  );
}

function isSurging(counts: number[], firstDayRead: number, read: number): boolean {
  const earlier = counts.slice(firstDayRead, -2);
  // Where the last two days used up the whole reading, there is no usual to compare with: mark those who used it up.
  const bar = earlier.length ? 3 * Math.max(...earlier) : read / 10;
  return Math.max(...counts.slice(-2)) >= Math.max(10, bar);
}

export function tally(witnesses: Witness[], now: number, cutShort: boolean): Activity {
  const days = dayStarts(now);
  const dayOf = ({ createdAt }: Witness): number => days.findLastIndex((start) => start <= Date.parse(createdAt));
  const bySigner = new Map<string, number[]>();
  let oldest = DAYS - 1;
  for (const witness of witnesses) {
    const day = dayOf(witness);
    if (day < 0) continue;
    const counts = bySigner.get(witness.signerPublicKey) ?? days.map(() => 0);
    counts[day] = (counts[day] ?? 0) + 1;
    bySigner.set(witness.signerPublicKey, counts);
    oldest = Math.min(oldest, day);
  }
  const signers = [...bySigner].map(([signer, counts]) => ({
    signer,
    counts,
    total: counts.reduce((sum, count) => sum + count),
    surging: isSurging(counts, cutShort ? oldest : 0, witnesses.length),
  }));
  const cut = cutShort ? { read: witnesses.length, day: oldest } : undefined;
  return { days, signers: signers.sort((a, b) => b.total - a.total), cut };
}

export async function loadActivity(target: WitnessTarget): Promise<Activity> {
  const witnesses: Witness[] = [];
  const { cutShort } = await readPages(target, {
    maxPages: MAX_PAGES,
    onPage(page) {
      witnesses.push(...page);
      const [start = 0] = dayStarts(serverNow());
      return page.some(({ createdAt }) => Date.parse(createdAt) < start);
    },
  });
  return tally(witnesses, serverNow(), cutShort);
}
