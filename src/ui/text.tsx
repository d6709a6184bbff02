import type { ReactNode } from 'react';

/** Someone else's text on one line: no control characters or direction marks, no towers of accents, no endless length. */
export function inert(text: string, limit = 120): string {
  const points = Array.from(
    text
      .replace(/\s+/g, ' ')
      .replace(/[\p{Cc}\p{Bidi_Control}\u200b]/gu, '')
      .replace(/(\p{M}{3})\p{M}+/gu, '$1')
      .trim(),
  );
  return points.length > limit ? `${points.slice(0, limit).join('')}…` : points.join('');
}

/** Never translated, and isolated, so that right-to-left text cannot reorder the words around it. */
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

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
