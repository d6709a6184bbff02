import type { ReactNode } from 'react';
import { Details, Muted } from '../../../ui/layout.tsx';
import { Item, PagedList } from '../../../ui/list.tsx';
import { FileName } from '../../../ui/file-name.tsx';

interface Props<File> {
  summary: string;
  files: File[];
  /** Called only for the files on show. */
  noteOn: (file: File) => string | undefined;
}

/** A list of names that is folded away, and drawn a page at a time. */
export function FileList<File extends { name: string }>({ summary, files, noteOn }: Props<File>): ReactNode {
  return (
    <Details summary={summary}>
      <PagedList entries={[...files.entries()]}>
        {([index, file]) => (
          <Item key={index}>
            <FileName>{file.name}</FileName>
            <Muted>{noteOn(file)}</Muted>
          </Item>
        )}
      </PagedList>
    </Details>
  );
}
