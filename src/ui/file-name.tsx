import type { ReactNode } from 'react';
import { shortPath } from '../lib/short-path.ts';

/** Like `Name`, for a file or folder. A long path loses its middle, and never the file's own name. */
export function FileName({ children }: { children: string }): ReactNode {
  return <bdi translate="no">{shortPath(children)}</bdi>;
}
