const UNITS = ['kB', 'MB', 'GB', 'TB'];

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} ${bytes === 1 ? 'byte' : 'bytes'}`;
  // The factor makes a size that would round to "1000 kB" show as "1 MB".
  const power = Math.min(Math.floor(Math.log10(bytes * 1.0005) / 3), UNITS.length);
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${UNITS[power - 1]}`;
}

export function totalSize(files: { size: number }[]): string {
  return formatSize(files.reduce((sum, { size }) => sum + size, 0));
}

/** Includes the time zone, because the reader of a certificate may be anywhere. */
export function formatInstant(iso: string): string {
  return new Date(iso).toLocaleString(undefined, { dateStyle: 'long', timeStyle: 'long' });
}

export const WHAT_A_WITNESS_IS =
  'A witness is a signed record, kept by Witnium, that exactly this content existed at a certain time.';

/** For example "2026-05-03 10:00:00", which reads the same in every country. */
export function formatUtc(iso: string): string {
  return new Date(iso).toISOString().slice(0, 19).replace('T', ' ');
}
