import { useQuery } from '@tanstack/react-query';
import { useEffect, useMemo, useReducer, useState, type ReactNode } from 'react';
import { useParams, useSearchParams } from 'react-router';
import { client } from '../../api/client.ts';
import { destinationOf } from '../../contract/agent-words.ts';
import { useVault } from '../../contract/vault-query.ts';
import { BackupWarning } from '../../custody/backup-warning.tsx';
import { KeyChip } from '../../custody/key-chip.tsx';
import { signOut, useAccount } from '../../session/session.ts';
import { useHere, withNext } from '../../shared/next.ts';
import { Button } from '../../ui/button.tsx';
import { Fact, Facts } from '../../ui/layout.tsx';
import { Failure, Loading, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import { hasEnded } from './approve.ts';
import { Decision } from './decision.tsx';
import { ExactMessages } from './exact-messages.tsx';
import { MissingKeys } from './missing-keys.tsx';
import { hasExpired, refusalOf } from './refusal.ts';
import { requestQuery } from './request-query.ts';
import { RequestSummary } from './request-summary.tsx';
import { RequestEnded, RequestFailed } from './request-unavailable.tsx';

const POST_ERRORS = new Map([
  ['stale', 'The contract changed just as you approved, so the agent was not connected. Approve again.'],
  ['refused', 'Witnium did not accept the signatures, so the agent was not connected.'],
]);

function useRenderAt(time: string | undefined): void {
  const [, render] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const timer = time ? setTimeout(render, Math.min(Date.parse(time) - Date.now() + 50, 2 ** 30)) : undefined;
    return () => clearTimeout(timer);
  }, [time]);
}

function AccountFact(): ReactNode {
  const { orgName, email } = useAccount();
  const here = useHere();
  const change = useAction(() => signOut(withNext('/login', here)));
  return (
    <Fact name="Account">
      <strong>
        <Name>{orgName}</Name>
      </strong>
      <br />
      <Name>{email}</Name>
      <br />
      <Button variant="link" disabled={change.pending} onClick={() => change.run()}>
        Switch account
      </Button>
      <Failure error={change.error} />
    </Fact>
  );
}

export function ConsentPage(): ReactNode {
  const { uid = '' } = useParams();
  const postError = POST_ERRORS.get(useSearchParams()[0].get('error') ?? '');
  const account = useAccount();
  const vault = useVault();
  const [answered, setAnswered] = useState(false);
  const { data: request, error, refetch } = useQuery({ ...requestQuery(uid), enabled: !answered });
  const refusal = useMemo(() => request && refusalOf(request, account), [request, account]);
  useRenderAt(request?.expiresAt);

  if (answered && request) {
    const to = destinationOf(request.redirectUri).name;
    return (
      <Page
        title="Returning to your app"
        lead={`Your answer is on its way to ${to}. Once your app has it, you can close this tab.`}
      />
    );
  }
  if (hasEnded(error)) return <RequestEnded />;
  if (!request) return error ? <RequestFailed error={error} retry={refetch} /> : <Loading />;
  if (hasExpired(request)) return <RequestEnded byClock />;
  if (!vault.isFetched) return <Loading />;

  function deny(): void {
    client.consent.deny(uid);
    setAnswered(true);
  }
  return (
    <Page title="Connect this agent?">
      <RequestSummary request={request} />
      <Facts>
        <AccountFact />
        {!refusal && (
          <Fact name="Its new key">
            <KeyChip value={request.newKey} />
          </Fact>
        )}
      </Facts>
      {refusal ? (
        <Notice tone="bad" title="This request cannot be approved">
          {refusal} Nothing was signed.
        </Notice>
      ) : (
        <ExactMessages request={request} />
      )}
      {postError && <Notice tone="bad">{postError}</Notice>}
      {!refusal && !vault.data && <MissingKeys vault={vault} />}
      {!refusal && vault.data ? (
        <Decision
          uid={uid}
          request={request}
          record={vault.data.record}
          onApproved={() => setAnswered(true)}
          onFailed={() => void refetch()}
          onDeny={deny}
        />
      ) : (
        <Button onClick={deny}>Deny</Button>
      )}
      {vault.data && <BackupWarning state={vault.data.backup} />}
    </Page>
  );
}
