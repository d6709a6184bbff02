import type { ReactNode } from 'react';
import type { OAuthSession } from '../../api/shapes.ts';
import { isLongUnused, wasNeverUsed } from '../../contract/last-use.ts';
import { destinationOf } from '../../session/agent-words.ts';
import { Badge } from '../../ui/notice.tsx';
import { When } from '../../ui/when.tsx';

/** Where an agent runs, going by the address that its approval was sent to. */
export function runsOn(redirectUri: string): string {
  const { kind, name } = destinationOf(redirectUri);
  if (kind === 'invalid') return 'Unknown';
  return kind === 'loopback' || kind === 'app' ? 'A computer' : name;
}

export function LastUse({ session, allSessions }: { session: OAuthSession; allSessions: OAuthSession[] }): ReactNode {
  const withoutTime = wasNeverUsed(session, allSessions) ? 'Not yet' : 'No use reported';
  return (
    <>
      {session.lastUsedAt ? <When at={session.lastUsedAt} as="ago" /> : withoutTime}{' '}
      {isLongUnused(session, allSessions) && <Badge tone="warn">Unused</Badge>}
    </>
  );
}
