// That the list comes newest first is only our assumption, so its order is always judged from the times in it.
import type { Witness } from '../../api/shapes.ts';

/** Epoch milliseconds. The API client has already refused any witness whose time cannot be read. */
export const timeOf = ({ createdAt }: Witness): number => Date.parse(createdAt);

/** Whether no witness is newer than the one before it. */
export function isNewestFirst(witnesses: Witness[]): boolean {
  const times = witnesses.map(timeOf);
  return times.every((time, index) => time <= (times[index - 1] ?? Infinity));
}

export function sortNewestFirst(witnesses: Witness[]): Witness[] {
  return witnesses
    .map((witness) => ({ witness, time: timeOf(witness) }))
    .sort((a, b) => b.time - a.time)
    .map(({ witness }) => witness);
}
