import { useEffect, useMemo, useReducer, useState, useSyncExternalStore, type ReactNode } from 'react';
import { client, timeLeft } from '../../api/client.ts';
import { isRefusal } from '../../api/errors.ts';
import { reasonToRefuse } from '../../contract/consent-refusal.ts';
import { saveAccountLabel } from '../../contract/find-vault.ts';
import { signOut } from '../../contract/sign-out.ts';
import { BackupWarning } from '../../custody/backup-warning.tsx';
import { VaultTrouble } from '../../custody/vault-trouble.tsx';
import { destinationOf } from '../../session/agent-words.ts';
import { emailToShow } from '../../session/email.ts';
import { here, withNext } from '../../lib/next.ts';
import { Button } from '../../ui/button.tsx';
import { Fact, Facts } from '../../ui/layout.tsx';
import { Failure, Loading, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import type { Consent, ConsentStore } from './consent-store.ts';
import { Decision } from './decision.tsx';
import { ExactMessages } from './exact-messages.tsx';
import { ApprovalError } from './approval-error.tsx';
import { RequestSummary } from './request-summary.tsx';
import { RequestEnded, RequestFailed } from './request-unavailable.tsx';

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

function Organisation({ consent: { account, keys } }: { consent: Consent }): ReactNode {
  const switchAccount = useAction(() => signOut(withNext('/login', here())));
  return (
    <Facts>
      <Fact name="Account">
        <strong>
          <Name>{account.orgName ?? keys.vault?.record.account?.orgName ?? 'Your organisation'}</Name>
        </strong>
        <div>
          <Name>{emailToShow(account.email ?? '')}</Name>
        </div>
        <Button variant="link" disabled={switchAccount.pending} onClick={() => switchAccount.run()}>
          Switch account
        </Button>
        <Failure error={switchAccount.error} />
      </Fact>
    </Facts>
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

  if (answered && consent) {
    const destination = destinationOf(consent.request.redirectUri).name;
    return (
      <Page
        title="Returning to your app"
        lead={`Your answer is on its way to ${destination}. Once your app has it, you can close this tab.`}
      />
    );
  }
  const hasEnded = isRefusal(error, 'gone') || timeLeft(consent?.request.expiresAt) <= 0;
  if (hasEnded) return <RequestEnded />;
  if (!consent)
    return error ? (
      <RequestFailed error={error} offersExport={config?.unencryptedExport !== false} retry={store.reload} />
    ) : (
      <Loading />
    );
  const { request, keys } = consent;

  function finish(): void {
    store.stop();
    setAnswered(true);
  }

  function deny(): void {
    client.consent.deny(store.uid);
    finish();
  }

  return (
    <Page title="Connect this agent?">
      <RequestSummary request={request} sessions={consent.sessions} scopeNames={config?.scopes} />
      <Organisation consent={consent} />
      {refusal ? (
        <Notice tone="bad" title="This request cannot be approved">
          {refusal} Nothing was signed.
        </Notice>
      ) : (
        <ExactMessages request={request} />
      )}
      <ApprovalError consent={consent} />
      {!refusal && !keys.vault && (
        <VaultTrouble error={keys.error} retry={store.reload} legacyKey={keys.legacyKey === true} />
      )}
      {!refusal && keys.vault ? (
        <Decision store={store} consent={consent} record={keys.vault.record} onApproved={finish} onDeny={deny} />
      ) : (
        <Button onClick={deny}>Deny</Button>
      )}
      {keys.vault && <BackupWarning state={keys.vault.backup} />}
    </Page>
  );
}
