import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useUnlock } from '../../custody/unlock.tsx';
import { checkedName, MAX_NAME_LENGTH } from '../../history/typed-name.ts';
import { agentName } from '../../session/agent-words.ts';
import { Button } from '../../ui/button.tsx';
import { Field } from '../../ui/form.tsx';
import { Row } from '../../ui/layout.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import type { VaultRecord } from '../../vault/format.ts';
import { abortPasskeyPrompt, askPasskey, passkeysHere, type Opening, type Unlocked } from '../../vault/secrets.ts';
import { warmUpSigning } from '../../vault/signing.ts';
import { approve } from './approve.ts';
import type { Consent, ConsentStore } from './consent-store.ts';
import styles from './consent.module.css';
import { ExactMessages } from './exact-messages.tsx';
import { requestTerms } from './request-checks.ts';
import { DestinationName } from './request-summary.tsx';
import { useArmed } from './use-armed.ts';

interface Props {
  store: ConsentStore;
  consent: Consent;
  record: VaultRecord;
  onApproved: () => void;
  deny: { pending: boolean; run: () => void };
}

function ApproveButton({ busy, onClick }: { busy: boolean; onClick: () => void }): ReactNode {
  const armed = useArmed();
  return (
    <Button variant="primary" disabled={busy || !armed} onClick={onClick}>
      Approve
    </Button>
  );
}

export function Decision({ store, consent, record, onApproved, deny }: Props): ReactNode {
  const { request } = consent;
  const [waiting, setWaiting] = useState(false);
  const attempt = useRef<AbortController>(undefined);
  const labelField = useRef<HTMLInputElement>(null);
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
          The agent that calls itself “<Name>{agentName(request.client.name)}</Name>” gets a key that can sign witnesses
          for your organisation. Your answer goes to <DestinationName request={request} />.
        </p>
        <ExactMessages request={request} />
      </>
    );
    return askUnlock({ title: 'Approve this agent?', action: 'approve', what, record });
  }

  const approval = useAction(async (byPasskey: boolean) => {
    attempt.current = new AbortController();
    const { signal } = attempt.current;
    const label = checkedName(labelField.current?.value ?? '');
    let unlocking: Promise<Opening>;
    if (byPasskey) {
      // This is not awaited, so that the request is read again while the passkey prompt is open.
      unlocking = askPasskey(record).then((secret) => ({ record, secret }));
    } else {
      await label;
      const unlocked = await unlockInDialog();
      if (!unlocked) return;
      unlocking = Promise.resolve(unlocked);
    }
    try {
      await approve({ uid: store.uid, shown: consent, label, unlocking, signal, onWaiting: () => setWaiting(true) });
      onApproved();
    } catch (error) {
      abortPasskeyPrompt();
      void store.reload();
      throw error;
    } finally {
      setWaiting(false);
    }
  });

  const busy = approval.pending || deny.pending;
  return (
    <>
      <Field
        ref={labelField}
        label="Label"
        hint="Optional, such as “Work laptop”. It is never sent."
        maxLength={MAX_NAME_LENGTH}
        autoComplete="off"
        spellCheck={false}
      />
      <Failure error={approval.error} />
      {waiting && (
        <output>
          <Notice tone="info" title="Witnium is confirming an earlier change">
            It can take a minute or two. Keep this page open, and your approval follows.
          </Notice>
        </output>
      )}
      <div className={styles.answers}>
        <Button disabled={busy} onClick={() => deny.run()}>
          Deny
        </Button>
        {/* A changed request gets a new React key. That mounts the button afresh, and so disables it for a moment. */}
        <ApproveButton key={requestTerms(request)} busy={busy} onClick={() => approval.run(hasPasskey)} />
      </div>
      {hasPasskey && (
        <Row>
          <Button variant="link" disabled={busy} onClick={() => approval.run(false)}>
            Use a vault code instead
          </Button>
        </Row>
      )}
    </>
  );
}
