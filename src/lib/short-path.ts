import { inert } from './inert.ts';

const MAX_LENGTH = 120;
const KEPT_AT_START = 30;
/** No file system takes a longer name. */
const MAX_NAME_LENGTH = 255;

/** Makes a path safe to show. A long one is shortened in the middle, because its end says which file it is. */
export function shortPath(path: string): string {
  const points = Array.from(inert(path, Infinity));
  const nameWithSlash = Math.min(points.length - points.lastIndexOf('/'), MAX_NAME_LENGTH + 1);
  const keptAtEnd = Math.max(MAX_LENGTH - KEPT_AT_START, nameWithSlash);
  if (points.length <= KEPT_AT_START + keptAtEnd) return points.join('');
  return `${points.slice(0, KEPT_AT_START).join('')}…${points.slice(-keptAtEnd).join('')}`;
}
