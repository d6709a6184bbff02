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
  /** Ends the buttons' names, as in "Unlock and revoke key". */
  action: string;
  /** Makes the main button red. */
  destroys?: boolean;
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

function UnlockForm({ record, request, onAnswer }: Props & { record: VaultRecord }): ReactNode {
  const { action, destroys, skip } = request;
  const byCode = useAction(async (values: FormValues) => {
    abortPasskeyPrompt();
    onAnswer(await unlockByTypedCode(record, values));
  });
  const byPasskey = useAction(async () => onAnswer(await unlockOrMend(record, await askPasskey(record))));
  useEffect(() => abortPasskeyPrompt, []);
  const hasPasskey = passkeysHere(record).length > 0;
  const main = destroys ? 'destroy' : 'primary';
  return (
    <Form onSubmit={byCode.run}>
      {hasPasskey && (
        <Button variant={main} data-first disabled={byPasskey.pending} onClick={() => byPasskey.run()}>
          Use passkey and {action}
        </Button>
      )}
      <VaultCodeField data-first />
      <Failure error={byCode.error ?? (byCode.pending ? null : byPasskey.error)} />
      <Row>
        <Button type="submit" variant={hasPasskey ? 'secondary' : main} disabled={byCode.pending}>
          Unlock and {action}
        </Button>
        <Button onClick={() => onAnswer(null)}>Cancel</Button>
      </Row>
      {skip && (
        <Row>
          <Button variant="link" onClick={() => onAnswer('skipped')}>
            {skip}
          </Button>
        </Row>
      )}
    </Form>
  );
}

/** What can be done without the keys comes first, since an admin on a phone has no recovery file at hand. */
function WithoutKeys({ request: { skip }, onAnswer }: Props): ReactNode {
  return (
    <>
      {!skip && <Notice tone="warn">This needs your keys, which are not in this browser.</Notice>}
      <Row>
        {skip ? (
          <Button variant="destroy" onClick={() => onAnswer('skipped')}>
            {skip}
          </Button>
        ) : (
          <RestoreLink />
        )}
        <Button onClick={() => onAnswer(null)}>Cancel</Button>
      </Row>
    </>
  );
}

export function UnlockDialog(props: Props): ReactNode {
  const { title, what, record, cannotSign } = props.request;
  return (
    <Dialog title={title} onClose={() => props.onAnswer(null)}>
      {what}
      {record && !cannotSign ? <UnlockForm record={record} {...props} /> : <WithoutKeys {...props} />}
    </Dialog>
  );
}
