import type { OAuthSession } from '../../api/shapes.ts';
import type { RecordedEvent } from '../../history/events.ts';
import { appName } from '../signers.ts';
import type { ActivityEvent } from './activity-event.ts';
import { keyEvents, type KeySources } from './key-events.ts';
import { pauseEvents, type PauseOps } from './pause-events.ts';

export interface ActivitySources extends KeySources {
  /** The connected apps that have no signing key. */
  apps: OAuthSession[];
  /** Absent where the settings do not turn pausing on. */
  pauseOps?: PauseOps;
}

function fromRecorded({ kind, time, key, name, approvedWith }: RecordedEvent): ActivityEvent {
  const subject = kind === 'disconnected' ? appName(name) : name;
  const approval = approvedWith ?? 'not-needed';
  return { kind, time, key, subject: key ? undefined : subject, approval, source: 'This browser' };
}

function fromApp({ clientName, createdAt }: Partial<OAuthSession>): ActivityEvent {
  const time = createdAt || undefined;
  return { kind: 'connected', time, subject: appName(clientName), approval: 'not-needed', source: 'Witnium' };
}

/** Every event, newest first. */
export function listActivity(sources: ActivitySources): ActivityEvent[] {
  const { apps, recorded, log, pauseOps, contract } = sources;
  const formerApps = recorded.flatMap(({ key, name, session }) =>
    session && !key ? { ...session, clientName: name } : [],
  );
  const events = [
    ...keyEvents(sources),
    ...(pauseOps ? pauseEvents(log, pauseOps, contract) : []),
    ...recorded.map(fromRecorded),
    ...[...apps, ...formerApps].map(fromApp),
  ];
  return events
    .map((event) => ({ event, time: event.time ? Date.parse(event.time) : (event.knownBy ?? 0) }))
    .sort((a, b) => b.time - a.time)
    .map(({ event }) => event);
}
