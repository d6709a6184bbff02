import type { ReactNode } from 'react';
import { useHere, withNext } from '../shared/next.ts';
import { Button, LinkButton } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Form } from '../ui/form.tsx';
import { Row } from '../ui/layout.tsx';
import { Failure, Notice } from '../ui/notice.tsx';
import { useAction } from '../ui/use-action.ts';
import { askPasskey, passkeysHere } from '../vault/passkey.ts';
import type { VaultRecord } from '../vault/record.ts';
import { type Secret, type Unlocked } from '../vault/secret.ts';
import { unlock } from '../vault/unlock.ts';
import { typedCode, VaultCodeField } from './vault-code-field.tsx';

export interface UnlockRequest {
  title: string;
  /** What will be signed or changed. The dialog is the confirmation, so this must be complete. */
  what: ReactNode;
  /** Absent when the keys are not at hand. */
  record: VaultRecord | undefined;
  /** The label of a way to go on without the keys, where part of the job needs none. */
  skip?: string;
}
export type UnlockAnswer = Unlocked | 'skipped' | null;

interface Props {
  request: UnlockRequest;
  onAnswer: (answer: UnlockAnswer) => void;
}

function UnlockForm({ record, onAnswer }: { record: VaultRecord } & Pick<Props, 'onAnswer'>): ReactNode {
  const open = useAction(async (ask: () => Promise<Secret>) => onAnswer(await unlock(record, await ask())));
  const hasPasskey = passkeysHere(record).length > 0;
  return (
    <Form onSubmit={(values) => open.run(() => typedCode(values))}>
      {hasPasskey && (
        <Button variant="primary" data-first disabled={open.pending} onClick={() => open.run(() => askPasskey(record))}>
          Use passkey
        </Button>
      )}
      <VaultCodeField data-first />
      <Failure error={open.error} />
      <Row>
        <Button type="submit" variant={hasPasskey ? 'secondary' : 'primary'} disabled={open.pending}>
          Unlock
        </Button>
        <Button onClick={() => onAnswer(null)}>Cancel</Button>
      </Row>
    </Form>
  );
}

export function UnlockDialog({ request: { title, what, record, skip }, onAnswer }: Props): ReactNode {
  const here = useHere();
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
          <Notice tone="warn">Your keys are not at hand in this browser, so nothing can be signed.</Notice>
          <Row>
            <LinkButton variant="primary" to={withNext('/restore', here)}>
              Restore keys
            </LinkButton>
            {skipButton}
            <Button onClick={() => onAnswer(null)}>Cancel</Button>
          </Row>
        </>
      )}
    </Dialog>
  );
}
