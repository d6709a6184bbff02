// Times as a person would say them, in the reader's time zone.
import { count } from './count.ts';

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;

const startOfDay = (time: Date): number => new Date(time).setHours(0, 0, 0, 0);

/** Rounded, because a day on which the clocks change is an hour longer or shorter. */
const daysBetween = (earlier: Date, later: Date): number =>
  Math.round((startOfDay(later) - startOfDay(earlier)) / DAY_MS);

/** "Today", "Yesterday" or "3 Oct", with the year if it is another one. */
export function friendlyDay(time: Date, now: Date = new Date()): string {
  const days = daysBetween(time, now);
  if (days === 0) return 'Today';
  if (days === 1) return 'Yesterday';
  const year = time.getFullYear() === now.getFullYear() ? undefined : 'numeric';
  return time.toLocaleDateString(undefined, { day: 'numeric', month: 'short', year });
}

/** "Today, 09:12" or "18 Dec, 11:03". */
export function friendlyTime(time: Date, now: Date = new Date()): string {
  return `${friendlyDay(time, now)}, ${time.toLocaleTimeString(undefined, { timeStyle: 'short' })}`;
}

/** "4 minutes ago" or "3 days ago". After a week, it gives the day. */
export function timeAgo(time: Date, now: Date = new Date()): string {
  const minutes = Math.floor((now.getTime() - time.getTime()) / MINUTE_MS);
  const days = daysBetween(time, now);
  if (minutes < 1) return 'Just now';
  if (minutes < 60) return `${count(minutes, 'minute')} ago`;
  if (days === 0) return `${count(Math.floor(minutes / 60), 'hour')} ago`;
  if (days > 1 && days < 7) return `${days} days ago`;
  return friendlyDay(time, now);
}
