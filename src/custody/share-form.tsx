import { useRef, type ReactNode } from 'react';
import { progressInWords } from '../recovery/kits/progress.ts';
import { Button } from '../ui/button.tsx';
import { Field, Form, type FormValues } from '../ui/form.tsx';
import { Row } from '../ui/layout.tsx';
import { Failure, Notice } from '../ui/notice.tsx';
import { useAction } from '../ui/use-action.ts';
import type { CollectorView } from './use-share-collector.ts';

/** Takes typed shares one by one, and shows how many there are, from kits as well. */
export function ShareForm({ collector, primary }: { collector: CollectorView; primary: boolean }): ReactNode {
  const { progress, error } = collector;
  const field = useRef<HTMLInputElement>(null);

  // One at a time, since a double click would otherwise report the second copy of the share as a mistake.
  const add = useAction(async (values: FormValues) => {
    const typed = values('share');
    const counted = await collector.addShare(typed);
    // The field is emptied so that the next holder does not see this one's share.
    if (counted && field.current?.value === typed) field.current.value = '';
  });
  return (
    <Form onSubmit={add.run}>
      {progress && <Notice tone="good">{progressInWords(progress)}</Notice>}
      <Field
        ref={field}
        label="Share"
        name="share"
        hint="Each holder’s kit has one, which starts with WS-. It never leaves this browser."
        verbatim
      />
      <Failure error={error?.field === 'share' ? error : null} />
      <Row>
        <Button type="submit" disabled={add.pending} variant={primary ? 'primary' : 'secondary'}>
          Add share
        </Button>
        {progress && (
          <Button variant="link" onClick={collector.startAgain}>
            Start again
          </Button>
        )}
      </Row>
    </Form>
  );
}
