import type { Options as PasswordCost } from '@node-rs/argon2';
import type { Database } from './database.ts';

/** `full` has our assumed routes too. `published` has only what Witnium has published. */
export const PROFILES = ['full', 'published'] as const;
export type Profile = (typeof PROFILES)[number];

/** What every part of a running sandbox shares. */
export interface Context {
  db: Database;
  /** Where browsers reach it, such as `http://localhost:4180`. */
  origin: string;
  /** The dashboard's path, with both slashes. */
  base: string;
  now: () => number;
  profile: Profile;
  /** How long an owner operation takes to show. A change applies to operations that are accepted after it. */
  chain: { blockMs: number };
  passwordCost?: PasswordCost;
}

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;

export function isoTime(time: number | null): string | null {
  return time === null ? null : new Date(time).toISOString();
}
