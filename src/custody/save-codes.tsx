import { useState, type ReactNode } from 'react';
import { backupFileName } from '../recovery/file-name.ts';
import { Button } from '../ui/button.tsx';
import { CodeList } from '../ui/code-list.tsx';
import { Form, type FormValues } from '../ui/form.tsx';
import { inert } from '../lib/inert.ts';
import { Row } from '../ui/layout.tsx';
import { Failure, Notice } from '../ui/notice.tsx';
import { formatTime } from '../ui/text.tsx';
import { useAction } from '../ui/use-action.ts';
import { useUnsavedSecrets } from '../ui/use-leave-warning.ts';
import { fingerprint } from '../vault/format.ts';
import type { Draft, Unlocked } from '../vault/secrets.ts';
import { unlockByTypedCode, VaultCodeField } from './vault-code-field.tsx';

export const CODES_NOT_IN_EFFECT =
  'The new vault codes are not in effect yet, so any that you saved will open nothing.';

interface Props {
  /** The record must have no other codes than these, so that an old code cannot pass for a new one. */
  draft: Draft;
  orgName: string;
  /** Set once the codes can no longer be shown. One from a saved copy can still be typed back. */
  areForgotten?: boolean;
  /** Runs once a typed code has really opened the record. */
  onTypedBack: (unlocked: Unlocked) => Promise<void>;
}

export function SaveCodes({ draft: { record, codes }, orgName, areForgotten, onTypedBack }: Props): ReactNode {
  const [shown, setShown] = useState(true);
  useUnsavedSecrets(CODES_NOT_IN_EFFECT);
  const confirm = useAction(async (values: FormValues) => {
    await onTypedBack(await unlockByTypedCode(record, values));
  });

  if (shown && !areForgotten) {
    return (
      <>
        <CodeList
          codes={codes.reveal()}
          title="WitniumChain vault codes"
          fileName={backupFileName('vault-codes', record, orgName)}
          about={[
            `Organisation: ${inert(orgName)}`,
            `Owner key: ${fingerprint(record.ownerPublicKey)}`,
            `Made: ${formatTime(record.created)}`,
            'Any one code opens your recovery file. Keep the codes and the file in different places.',
            'Activity calls them Vault code 1, 2 and 3, in this order.',
            'These are not two-step backup codes. Witnium will never ask for them.',
          ]}
        />
        <Notice tone="warn">They are shown only now, and nobody can send them to you again.</Notice>
        <Button variant="primary" onClick={() => setShown(false)}>
          I have saved them
        </Button>
      </>
    );
  }
  return (
    <Form onSubmit={confirm.run}>
      {areForgotten && (
        <Notice tone="bad" title="The new codes were hidden after 15 minutes">
          If you have not saved them, cancel and start again. Your old codes still work.
        </Notice>
      )}
      <p>To check your saved copy, type or paste any one of the three codes from it.</p>
      <VaultCodeField autoFocus />
      <Failure error={confirm.error} />
      <Row>
        <Button type="submit" variant="primary" disabled={confirm.pending}>
          Confirm code
        </Button>
        {!areForgotten && (
          <Button disabled={confirm.pending} onClick={() => setShown(true)}>
            Back to the codes
          </Button>
        )}
      </Row>
    </Form>
  );
}
