import type { ReactNode } from 'react';
import { friendlyDay, friendlyTime, timeAgo } from '../lib/friendly-time.ts';
import { formatTime } from './text.tsx';

const FORMATS = { day: friendlyDay, time: friendlyTime, ago: timeAgo };

/** A time as a person would say it. The full date and time show on hover. */
export function When({ at, as = 'time' }: { at: string | null | undefined; as?: keyof typeof FORMATS }): ReactNode {
  const time = new Date(at ?? '');
  if (Number.isNaN(time.getTime())) return 'Unknown';
  return (
    <time dateTime={time.toISOString()} title={formatTime(at)}>
      {FORMATS[as](time)}
    </time>
  );
}
