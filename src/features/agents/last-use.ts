import { timeLeft } from '../../api/client.ts';
import type { OAuthSession } from '../../api/shapes.ts';
import { formatTime } from '../../ui/text.tsx';

export const UNUSED_DAYS = 30;
const DAY_MS = 24 * 60 * 60 * 1000;

/** A server may never fill in the time of last use, so its absence does not show that the agent was not used. */
export function describeLastUse({ lastUsedAt }: OAuthSession): string {
  return lastUsedAt ? `Last used ${formatTime(lastUsedAt)}` : 'No use reported';
}

/**
 * Whether it has gone unused for a long time, by the server's clock. One that was never used counts from when it
 * connected, but only if another session in the list shows that this server does report use.
 */
export function isLongUnused(session: OAuthSession, allSessions: OAuthSession[]): boolean {
  const wasNeverUsed = session.lastUsedAt === null && allSessions.some(({ lastUsedAt }) => lastUsedAt);
  const unusedSince = wasNeverUsed ? session.createdAt : session.lastUsedAt;
  return timeLeft(unusedSince) <= -UNUSED_DAYS * DAY_MS;
}
