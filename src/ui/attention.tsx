import { useId, useLayoutEffect, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { createStore } from '../lib/store.ts';
import { attentionSlot } from './attention-slot.ts';
import { Button } from './button.tsx';
import { Row, Stack, type Children } from './layout.tsx';
import { useWatched } from './use-watched.ts';

/**
 * From most to least urgent: something is wrong, work cannot go on, a change is on its way, something could be lost,
 * and a suggestion.
 */
const URGENCIES = ['danger', 'blocked', 'progress', 'risk', 'advice'] as const;

export type Urgency = (typeof URGENCIES)[number];

interface Queue {
  /** The notices that are mounted, with the most urgent first. */
  notices: { id: string; rank: number }[];
  showsAll: boolean;
}

const queue = createStore<Queue>({ notices: [], showsAll: false });

function join(id: string, urgency: Urgency): () => void {
  const notices = [...queue.read().notices, { id, rank: URGENCIES.indexOf(urgency) }];
  queue.update({ notices: notices.sort((a, b) => a.rank - b.rank) });
  return () => queue.update({ notices: queue.read().notices.filter((notice) => notice.id !== id), showsAll: false });
}

/**
 * Wraps a standing notice, wherever in the tree it is mounted. Only the most urgent one is drawn, under the page's
 * header, with a link to the others. The result of an action does not belong here, since it must never be hidden.
 */
export function Attention({ urgency, children }: Children & { urgency: Urgency }): ReactNode {
  const id = useId();
  useLayoutEffect(() => join(id, urgency), [id, urgency]);
  const { notices, showsAll } = useWatched(queue);
  const slot = useWatched(attentionSlot).element;

  const isMostUrgent = notices[0]?.id === id;
  if (!isMostUrgent && !showsAll) return null;
  const others = notices.length - 1;
  const notice = (
    <Stack tight>
      {children}
      {others > 0 && !showsAll && (
        <Row>
          <Button variant="link" onClick={() => queue.update({ showsAll: true })}>
            Show {others} more {others === 1 ? 'notice' : 'notices'}
          </Button>
        </Row>
      )}
    </Stack>
  );
  return slot ? createPortal(notice, slot) : notice;
}
