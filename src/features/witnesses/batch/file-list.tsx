import type { ReactNode } from 'react';
import { Details, Muted } from '../../../ui/layout.tsx';
import { Item, PagedList } from '../../../ui/list.tsx';
import { Name } from '../../../ui/text.tsx';

export interface Line {
  name: string;
  note: string;
}

/** Folded away, and drawn a page at a time. */
export function FileList({ summary, lines }: { summary: string; lines: Line[] }): ReactNode {
  return (
    <Details summary={summary}>
      <PagedList entries={[...lines.entries()]}>
        {([index, { name, note }]) => (
          <Item key={index}>
            <Name>{name}</Name>
            <Muted>{note}</Muted>
          </Item>
        )}
      </PagedList>
    </Details>
  );
}
