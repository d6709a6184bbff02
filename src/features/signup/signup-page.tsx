import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Link, useLocation, useNavigate } from 'react-router';
import * as z from 'zod/mini';
import { allVaultsQuery } from '../../custody/vaults-query.ts';
import { rememberNext } from '../../session/next-across-mail.ts';
import { ALLOW_SITE_DATA, keepsCookies } from '../../session/site-data.ts';
import { announceChange } from '../../shared/news.ts';
import { withNext } from '../../shared/next.ts';
import { useNext } from '../../shared/use-next.ts';
import { Muted } from '../../ui/layout.tsx';
import { Failure, Loading, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useLeaveWarning } from '../../ui/use-leave-warning.ts';
import type { VaultRecord } from '../../vault/format.ts';
import { newVault, type Draft } from '../../vault/secrets.ts';
import { changeNotes, type StoredVault } from '../../vault/storage.ts';
import { commitKeys, createOrg, type Details } from './create-org.ts';
import { DetailsForm, forgetTypedDetails } from './details-form.tsx';
import { FinalSteps } from './final-steps.tsx';
import { InterruptedSignups } from './interrupted-signups.tsx';
import { Progress } from './progress.tsx';
import { ProtectSteps } from './protect-steps.tsx';
import { noteCodesShown, VoidCodes } from './void-codes.tsx';

type Phase =
  /** Steps 1 to 3. Going back and forth among them keeps the draft, so codes that were saved stay good. */
  | { name: 'new'; made?: { details: Details; draft: Draft } }
  /** The keys exist already, and every further try uses them. */
  | { name: 'stored'; details?: Partial<Details>; record: VaultRecord; failure?: Error }
  | { name: 'creating' }
  | { name: 'created'; record: VaultRecord };

/** Kept in the history entry: Back goes one step back, and a reload after the contract exists returns to the last steps. */
const place = z.catch(z.partial(z.object({ step: z.number(), createdFor: z.string() })), {});

export function SignupPage(): ReactNode {
  const [phase, setPhase] = useState<Phase>({ name: 'new' });
  const [cookiesWork] = useState(keepsCookies);
  const vaults = useQuery(allVaultsQuery);
  const { state, search } = useLocation();
  const navigate = useNavigate();
  const next = useNext();
  const { step = 1, createdFor } = place.parse(state);
  const made = phase.name === 'new' ? phase.made : undefined;
  useLeaveWarning(made !== undefined || phase.name === 'creating');

  function goOn(to: number, details: Details, draft: Draft): void {
    if (to === 3) noteCodesShown(draft.record.ownerPublicKey);
    setPhase({ name: 'new', made: { details, draft } });
    // After a reload this entry still names a later step, and Back must find step 1 in it.
    if (to === 2 && step !== 1) void navigate({ search }, { replace: true });
    void navigate({ search }, { state: { step: to } });
  }

  function showCreated(record: VaultRecord): void {
    forgetTypedDetails();
    rememberNext(next);
    setPhase({ name: 'created', record });
    void announceChange();
    void navigate({ search }, { replace: true, state: { createdFor: record.ownerPublicKey } });
  }

  async function create(record: VaultRecord, details: Details): Promise<void> {
    await commitKeys(record, details);
    noteCodesShown(null);
    setPhase({ name: 'creating' });
    await createOrg(record, details).then(showCreated, (failure: Error) =>
      setPhase({ name: 'stored', details, record, failure }),
    );
  }

  function restart({ ownerPublicKey }: VaultRecord): void {
    // The keys stay, in case the address was right after all. Only the reminders about them stop.
    changeNotes(ownerPublicKey, { abandoned: true }).then(announceChange, () => undefined);
    setPhase({ name: 'new' });
    void navigate({ search });
  }

  function resume({ record, notes }: StoredVault): void {
    if (record.account) showCreated(record);
    else setPhase({ name: 'stored', details: notes.signup, record });
  }

  const owner = phase.name === 'created' ? phase.record.ownerPublicKey : createdFor;
  const vault = vaults.data?.find(({ record }) => record.ownerPublicKey === owner);
  const created = phase.name === 'created' ? phase.record : vault?.record;
  if (created)
    return <FinalSteps record={created} proved={vault?.backup === 'proved'} onRestart={() => restart(created)} />;

  if (made && step > 1) {
    return (
      <ProtectSteps
        {...made}
        step={step}
        onBack={(steps) => void navigate(-steps)}
        onPasskeyDone={(draft) => goOn(3, made.details, draft)}
        onProtected={(record) => create(record, made.details)}
      />
    );
  }
  if (phase.name === 'creating') {
    return (
      <Page
        title="Creating your organisation"
        lead="Your keys are saved in this browser. Witnium gets only their public halves."
      >
        <Loading>Waiting for the chain. This can take a minute and a half, so keep this page open.</Loading>
      </Page>
    );
  }
  if (vaults.isPending) return <Loading />;
  if (!vaults.data || !cookiesWork) {
    return (
      <Page title="This browser cannot store keys right now">
        {cookiesWork ? (
          <Failure error={vaults.error} retry={vaults.refetch} />
        ) : (
          <Notice tone="bad">
            It blocks what this site needs to keep your keys and your sign-in. {ALLOW_SITE_DATA}
          </Notice>
        )}
      </Page>
    );
  }

  const stored = phase.name === 'stored' ? phase : undefined;
  return (
    <Page
      above={!stored && <Progress step={1} />}
      title="Create your organisation"
      lead={
        stored
          ? 'Your keys are made and saved in this browser.'
          : 'Next, this browser makes your keys and helps you keep them safe.'
      }
    >
      {!stored && !made && (
        <>
          <VoidCodes vaults={vaults.data} />
          <InterruptedSignups vaults={vaults.data} onResume={resume} />
        </>
      )}
      <DetailsForm
        key={stored?.record.ownerPublicKey}
        initial={stored?.details ?? made?.details}
        failure={stored?.failure}
        keysStored={Boolean(stored)}
        onSubmit={async (details) =>
          stored ? create(stored.record, details) : goOn(2, details, made?.draft ?? (await newVault()))
        }
      />
      <Muted>
        Already have an account?{' '}
        <Link to={withNext('/login', next)}>
          Sign in
        </Link>
      </Muted>
    </Page>
  );
}
