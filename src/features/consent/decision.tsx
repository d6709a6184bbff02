import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useUnlock } from '../../custody/unlock.tsx';
import { agentName, destinationOf } from '../../session/agent-words.ts';
import { Button } from '../../ui/button.tsx';
import { Row } from '../../ui/layout.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import type { VaultRecord } from '../../vault/format.ts';
import { abortPasskeyPrompt, askPasskey, passkeysHere, unlock, type Unlocked } from '../../vault/secrets.ts';
import { warmUpSigning } from '../../vault/signing.ts';
import { approve } from './approve.ts';
import type { Consent, ConsentStore } from './consent-store.ts';
import styles from './consent.module.css';
import { ExactMessages } from './exact-messages.tsx';
import { requestTerms } from './request-checks.ts';
import { useArmed } from './use-armed.ts';

interface Props {
  store: ConsentStore;
  consent: Consent;
  record: VaultRecord;
  onApproved: () => void;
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

export function Decision({ store, consent, record, onApproved, onDeny }: Props): ReactNode {
  const { request } = consent;
  const [waiting, setWaiting] = useState(false);
  const attempt = useRef<AbortController>(undefined);
  const askUnlock = useUnlock();
  const hasPasskey = passkeysHere(record).length > 0;
  useEffect(() => {
    // Signing is prepared ahead to make Approve quick, but only after a moment, so as not to delay the first paint.
    const timer = setTimeout(warmUpSigning, 200);
    return () => {
      clearTimeout(timer);
      attempt.current?.abort();
      abortPasskeyPrompt();
    };
  }, []);

  function unlockInDialog(): Promise<Unlocked | null> {
    const what = (
      <>
        <p>
          You give “<Name>{agentName(request.client.name)}</Name>” at {destinationOf(request.redirectUri).name} a key of
          its own on your contract. Your owner key signs twice: to add that key now, and to revoke it when the agent is
          disconnected.
        </p>
        <ExactMessages request={request} />
      </>
    );
    return askUnlock({ title: 'Sign for this agent', action: 'approve', what, record });
  }

  const approval = useAction(async (byPasskey: boolean) => {
    attempt.current = new AbortController();
    const { signal } = attempt.current;
    let unlocking: Promise<Unlocked>;
    if (byPasskey) {
      // This is not awaited, so that the request is read again while the passkey prompt is open.
      unlocking = askPasskey(record).then((secret) => unlock(record, secret));
    } else {
      const unlocked = await unlockInDialog();
      if (!unlocked) return;
      unlocking = Promise.resolve(unlocked);
    }
    try {
      await approve({ uid: store.uid, shown: consent, unlocking, signal, onWaiting: () => setWaiting(true) });
      onApproved();
    } catch (error) {
      abortPasskeyPrompt();
      void store.reload();
      throw error;
    } finally {
      setWaiting(false);
    }
  });

  return (
    <>
      <Failure error={approval.error} />
      {waiting && (
        <output>
          <Notice tone="info" title="Waiting for the chain">
            An earlier change to your contract has to finish first, which can take a minute and a half. Keep this page
            open, and your approval follows it.
          </Notice>
        </output>
      )}
      <div className={styles.answers}>
        <Button disabled={approval.pending} onClick={onDeny}>
          Deny
        </Button>
        {/* A changed request gets a new React key. That mounts the button afresh, and so disables it for a moment. */}
        <ApproveButton key={requestTerms(request)} busy={approval.pending} onClick={() => approval.run(hasPasskey)} />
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
