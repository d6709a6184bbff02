import { useEffect, useMemo, useReducer, useState, useSyncExternalStore, type ReactNode } from 'react';
import { client, timeLeft } from '../../api/client.ts';
import { isRefusal } from '../../api/errors.ts';
import { reasonToRefuse } from '../../contract/consent-refusal.ts';
import { saveAccountLabel } from '../../contract/find-vault.ts';
import { VaultTrouble } from '../../custody/vault-trouble.tsx';
import { emailToShow } from '../../session/email.ts';
import { here, withNext } from '../../lib/next.ts';
import { Button } from '../../ui/button.tsx';
import { Failure, Loading, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import type { Consent, ConsentStore } from './consent-store.ts';
import styles from './consent.module.css';
import { Decision } from './decision.tsx';
import { ExactMessages } from './exact-messages.tsx';
import { ApprovalError } from './approval-error.tsx';
import { DestinationName, RequestSummary } from './request-summary.tsx';
import { RequestEnded, RequestFailed } from './request-unavailable.tsx';
import { RequestWarning, SameAgentNote } from './request-warning.tsx';

/** A longer delay overflows the browser's timer, which then fires at once. */
const LONGEST_TIMER_MS = 2 ** 30;

/** Renders again just after the server's clock has reached this time. */
function useRenderAt(time: string | null | undefined): void {
  const [renders, rerender] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const left = timeLeft(time);
    const timer = left > 0 ? setTimeout(rerender, Math.min(left + 50, LONGEST_TIMER_MS)) : undefined;
    return () => clearTimeout(timer);
  }, [time, renders]);
}

/** Few admins switch account here, so the page does not wait for that code. */
async function signOutAndReturn(): Promise<void> {
  const { signOut } = await import('../../contract/sign-out.ts').catch(() => {
    throw new Error('You are still signed in. Check your connection, reload the page and try again.');
  });
  await signOut(withNext('/login', here()));
}

function Organisation({ consent: { account, keys } }: { consent: Consent }): ReactNode {
  const switchAccount = useAction(signOutAndReturn);
  return (
    <>
      <div className={styles.account}>
        <p>
          For{' '}
          <strong>
            <Name>{account.orgName ?? keys.vault?.record.account?.orgName ?? 'your organisation'}</Name>
          </strong>
          <small>
            <Name>{emailToShow(account.email ?? '')}</Name>
          </small>
        </p>
        <Button variant="link" disabled={switchAccount.pending} onClick={() => switchAccount.run()}>
          Switch account
        </Button>
      </div>
      <Failure error={switchAccount.error} />
    </>
  );
}

export function ConsentPage({ store }: { store: ConsentStore }): ReactNode {
  const { consent, error, config } = useSyncExternalStore(store.subscribe, store.read);
  const [answered, setAnswered] = useState(false);
  const refusal = useMemo(() => consent && reasonToRefuse(consent), [consent]);
  useRenderAt(consent?.request.expiresAt);
  // An interrupted signup leaves the vault without its account label, and this may be the first page opened after it.
  useEffect(() => {
    if (consent?.keys.vault) void saveAccountLabel(consent.account);
  }, [consent]);

  function finish(): void {
    store.stop();
    setAnswered(true);
  }

  const deny = useAction(async () => {
    // A form post that fails leaves for the browser's own error page, so this first shows that Witnium can be reached.
    await client.consent.get(store.uid).catch((failure: unknown) => {
      void store.reload();
      throw failure;
    });
    client.consent.deny(store.uid);
    finish();
  });

  if (answered && consent) {
    const lead = (
      <>
        Your answer is on its way to <DestinationName request={consent.request} />. Once your app has it, you can close
        this tab.
      </>
    );
    return <Page title="Returning to your app" lead={lead} />;
  }
  const hasEnded = isRefusal(error, 'gone') || timeLeft(consent?.request.expiresAt) <= 0;
  if (hasEnded) return <RequestEnded wasOpenHere={consent !== undefined} />;
  if (!consent)
    return error ? (
      <RequestFailed error={error} offersExport={config?.unencryptedExport !== false} retry={store.reload} />
    ) : (
      <Loading />
    );
  const { request, keys } = consent;
  const record = refusal ? undefined : keys.vault?.record;

  return (
    <Page title="Connect this agent?">
      <Organisation consent={consent} />
      <RequestSummary request={request} scopeNames={config?.scopes} />
      <SameAgentNote consent={consent} />
      {refusal && (
        <Notice tone="bad" title="This request cannot be approved">
          {refusal} Nothing was signed.
        </Notice>
      )}
      {!refusal && !record && (
        <VaultTrouble error={keys.error} retry={store.reload} legacyKey={keys.legacyKey === true} />
      )}
      {record && <RequestWarning consent={consent} />}
      <ApprovalError consent={consent} />
      <Failure error={deny.error}>Your answer was not sent, and the agent is not connected.</Failure>
      {record ? (
        <Decision store={store} consent={consent} record={record} onApproved={finish} deny={deny} />
      ) : (
        <Button disabled={deny.pending} onClick={() => deny.run()}>
          Deny
        </Button>
      )}
      {!refusal && <ExactMessages request={request} />}
    </Page>
  );
}
