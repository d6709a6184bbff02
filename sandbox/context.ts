import type { Database } from './database.ts';

/** What every part of a running sandbox shares. */
export interface Context {
  db: Database;
  /** Where browsers reach it, such as `http://localhost:4180`. */
  origin: string;
  /** The dashboard's path, with both slashes. */
  base: string;
  now: () => number;
}

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;

export function isoTime(time: number | null): string | null {
  return time === null ? null : new Date(time).toISOString();
}
