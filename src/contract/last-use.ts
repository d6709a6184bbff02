import { timeLeft } from '../api/client.ts';
import type { OAuthSession } from '../api/shapes.ts';

const UNUSED_DAYS = 30;
const DAY_MS = 24 * 60 * 60 * 1000;

/** A server may never fill in the time of last use, so its absence counts only if another session has one. */
export function wasNeverUsed(session: OAuthSession, allSessions: OAuthSession[]): boolean {
  return session.lastUsedAt === null && allSessions.some(({ lastUsedAt }) => lastUsedAt);
}

/** Whether it has gone unused for a long time, by the server's clock. One that was never used counts from when it connected. */
export function isLongUnused(session: OAuthSession, allSessions: OAuthSession[]): boolean {
  const unusedSince = wasNeverUsed(session, allSessions) ? session.createdAt : session.lastUsedAt;
  return timeLeft(unusedSince) <= -UNUSED_DAYS * DAY_MS;
}
