import { useEffect, type ReactNode } from 'react';
import { unlockOrMend } from '../recovery/unlock-or-mend.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Form, type FormValues } from '../ui/form.tsx';
import { Row } from '../ui/layout.tsx';
import { Failure, Notice } from '../ui/notice.tsx';
import { useAction } from '../ui/use-action.ts';
import type { VaultRecord } from '../vault/format.ts';
import { abortPasskeyPrompt, askPasskey, passkeysHere, type Unlocked } from '../vault/secrets.ts';
import { RestoreLink } from './restore-link.tsx';
import { unlockByTypedCode, VaultCodeField } from './vault-code-field.tsx';

export interface UnlockRequest {
  title: string;
  /** What will be signed or changed. The dialog is the confirmation, so this must be complete. */
  what: ReactNode;
  /** Undefined if this browser does not have the keys, or cannot read them. */
  record: VaultRecord | undefined;
  /** The label of a button that goes on without the keys, for a job that can be partly done without them. */
  skip?: string;
  /** Set if the server cannot take a signature, so that the dialog offers only `skip`. */
  cannotSign?: boolean;
}
export type UnlockAnswer = Unlocked | 'skipped' | null;

interface Props {
  request: UnlockRequest;
  onAnswer: (answer: UnlockAnswer) => void;
}

function UnlockForm({ record, onAnswer }: { record: VaultRecord } & Pick<Props, 'onAnswer'>): ReactNode {
  const byCode = useAction(async (values: FormValues) => {
    abortPasskeyPrompt();
    onAnswer(await unlockByTypedCode(record, values));
  });
  const byPasskey = useAction(async () => onAnswer(await unlockOrMend(record, await askPasskey(record))));
  useEffect(() => abortPasskeyPrompt, []);
  const hasPasskey = passkeysHere(record).length > 0;
  return (
    <Form onSubmit={byCode.run}>
      {hasPasskey && (
        <Button variant="primary" data-first disabled={byPasskey.pending} onClick={() => byPasskey.run()}>
          Use passkey
        </Button>
      )}
      <VaultCodeField data-first />
      <Failure error={byCode.error ?? (byCode.pending ? null : byPasskey.error)} />
      <Row>
        <Button type="submit" variant={hasPasskey ? 'secondary' : 'primary'} disabled={byCode.pending}>
          Unlock
        </Button>
        <Button onClick={() => onAnswer(null)}>Cancel</Button>
      </Row>
    </Form>
  );
}

export function UnlockDialog({ request: { title, what, skip, cannotSign, ...request }, onAnswer }: Props): ReactNode {
  const record = cannotSign ? undefined : request.record;
  const skipButton = skip && (
    <Button variant={record ? 'link' : 'danger'} onClick={() => onAnswer('skipped')}>
      {skip}
    </Button>
  );
  return (
    <Dialog title={title} onClose={() => onAnswer(null)}>
      {what}
      {record ? (
        <>
          <UnlockForm record={record} onAnswer={onAnswer} />
          {skip && <Row>{skipButton}</Row>}
        </>
      ) : (
        <>
          <Notice tone="warn">
            {cannotSign
              ? 'The dashboard cannot change keys on this server just now'
              : 'Your keys are not at hand in this browser'}
            , so nothing can be signed.
          </Notice>
          <Row>
            {!cannotSign && <RestoreLink />}
            {skipButton}
            <Button onClick={() => onAnswer(null)}>Cancel</Button>
          </Row>
        </>
      )}
    </Dialog>
  );
}
