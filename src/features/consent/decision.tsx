import { useEffect, type ReactNode } from 'react';
import type { ConsentRequest } from '../../api/shapes.ts';
import { agentName, destinationOf } from '../../contract/agent-words.ts';
import { useUnlock } from '../../custody/unlock.tsx';
import { useAccount } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Row } from '../../ui/layout.tsx';
import { Failure } from '../../ui/notice.tsx';
import { Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import { warmUpSigning } from '../../vault/owner-messages.ts';
import { askPasskey, passkeysHere } from '../../vault/passkey.ts';
import { fingerprint } from '../../vault/public-key.ts';
import type { VaultRecord } from '../../vault/record.ts';
import { type Unlocked } from '../../vault/secret.ts';
import { withSecret } from '../../vault/unlock.ts';
import { approve } from './approve.ts';
import styles from './consent.module.css';
import { ExactMessages } from './exact-messages.tsx';
import { substanceOf } from './refusal.ts';
import { useArmed } from './use-armed.ts';

interface Props {
  uid: string;
  request: ConsentRequest;
  record: VaultRecord;
  onApproved: () => void;
  onFailed: () => void;
  onDeny: () => void;
}

function ApproveButton({ busy, onClick }: { busy: boolean; onClick: () => void }): ReactNode {
  const armed = useArmed();
  return (
    <Button variant="primary" disabled={busy || !armed} onClick={onClick}>
      Approve
    </Button>
  );
}

export function Decision({ uid, request, record, onApproved, onFailed, onDeny }: Props): ReactNode {
  const account = useAccount();
  const askUnlock = useUnlock();
  const hasPasskey = passkeysHere(record).length > 0;
  useEffect(() => {
    const timer = setTimeout(warmUpSigning, 200);
    return () => clearTimeout(timer);
  }, []);

  function unlockInDialog(): Promise<Unlocked | null> {
    const what = (
      <>
        <p>
          Your owner key will sign two messages: one adds the key <code>{fingerprint(request.newKey)}</code> for “
          <Name>{agentName(request.client.name)}</Name>” at {destinationOf(request.redirectUri).name}, and one revokes
          it when that agent disconnects.
        </p>
        <ExactMessages request={request} />
      </>
    );
    return askUnlock({ title: 'Sign for this agent', what, record });
  }

  const approval = useAction(async (byPasskey: boolean) => {
    const typed = byPasskey ? undefined : await unlockInDialog();
    if (typed === null) return;
    const unlocking = typed ? Promise.resolve(typed) : askPasskey(record).then((secret) => withSecret(record, secret));
    await approve(uid, request, account, unlocking).then(onApproved, (error: unknown) => {
      onFailed();
      throw error;
    });
  });

  return (
    <>
      <Failure error={approval.error} />
      <div className={styles.answers}>
        <Button disabled={approval.pending} onClick={onDeny}>
          Deny
        </Button>
        <ApproveButton key={substanceOf(request)} busy={approval.pending} onClick={() => approval.run(hasPasskey)} />
      </div>
      {hasPasskey && (
        <Row>
          <Button variant="link" disabled={approval.pending} onClick={() => approval.run(false)}>
            Use a vault code instead
          </Button>
        </Row>
      )}
    </>
  );
}
