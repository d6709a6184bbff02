import type { ReactNode } from 'react';
import { Name } from '../../ui/text.tsx';
import type { SignerOf } from '../signers.ts';
import { EVENT_WORDS, type ActivityEvent } from './activity-event.ts';

/** An event that took effect, as in "Old laptop was disconnected". */
export function EventSentence({ event, signerOf }: { event: ActivityEvent; signerOf: SignerOf }): ReactNode {
  const words = EVENT_WORDS[event.kind];
  const subject = event.key ? signerOf(event.key).name : event.subject;
  if (!subject || !words.predicate) return words.name;
  return (
    <>
      <strong>
        <Name>{subject}</Name>
      </strong>{' '}
      {words.predicate}
    </>
  );
}
