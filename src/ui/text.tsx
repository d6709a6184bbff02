import type { ReactNode } from 'react';
import { inert } from '../lib/inert.ts';

/** Shows a name that someone else chose. It is never translated, and right-to-left text in it cannot reorder its neighbours. */
export function Name({ children }: { children: string }): ReactNode {
  return <bdi translate="no">{inert(children)}</bdi>;
}

/** Text that is signed or compared, and so must reach the reader exactly as it is. */
export function Exact({ children }: { children: string | null | undefined }): ReactNode {
  return <pre translate="no">{children}</pre>;
}

let dateFormat: Intl.DateTimeFormat | undefined;

export function formatTime(iso: string | null | undefined): string {
  const time = new Date(iso ?? '');
  dateFormat ??= new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return Number.isNaN(time.getTime()) ? 'at an unknown time' : dateFormat.format(time);
}
