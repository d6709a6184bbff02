import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Link, useLocation, useNavigate } from 'react-router';
import * as z from 'zod/mini';
import { allVaultsQuery } from '../../custody/vaults-query.ts';
import { rememberNext } from '../../session/next-across-mail.ts';
import { ALLOW_SITE_DATA, keepsCookies } from '../../session/site-data.ts';
import { announceChange } from '../../lib/news.ts';
import { withNext } from '../../lib/next.ts';
import { useNext } from '../../lib/use-next.ts';
import { Muted } from '../../ui/layout.tsx';
import { Failure, Loading, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useLeaveWarning } from '../../ui/use-leave-warning.ts';
import type { VaultRecord } from '../../vault/format.ts';
import { newVault, type Draft } from '../../vault/secrets.ts';
import { changeNotes, type StoredVault } from '../../vault/storage.ts';
import { storeKeys, createOrg, type Details } from './create-org.ts';
import { DetailsForm, forgetTypedDetails } from './details-form.tsx';
import { FinalSteps } from './final-steps.tsx';
import { InterruptedSignups } from './interrupted-signups.tsx';
import { Progress, STEP } from './progress.tsx';
import { ProtectSteps } from './protect-steps.tsx';
import { noteCodesShown, VoidCodes } from './void-codes.tsx';

type Phase =
  /** The first three steps. The keys are only in memory. Going back keeps them, so that saved codes stay valid. */
  | { name: 'new'; unsaved?: { details: Details; draft: Draft } }
  /** The keys are stored, but the organisation is not made yet. Every further try uses the same keys. */
  | { name: 'stored'; details?: Partial<Details>; record: VaultRecord; failure?: Error }
  | { name: 'creating' }
  | { name: 'created'; record: VaultRecord };

/** The step is kept in the history entry, so that Back goes one step back and a reload returns to the last steps. */
const historyState = z.catch(z.partial(z.object({ step: z.number(), createdFor: z.string() })), {});

export function SignupPage(): ReactNode {
  const [phase, setPhase] = useState<Phase>({ name: 'new' });
  const [cookiesWork] = useState(keepsCookies);
  const vaults = useQuery(allVaultsQuery);
  const { state, search } = useLocation();
  const navigate = useNavigate();
  const next = useNext();
  const { step = STEP.details, createdFor } = historyState.parse(state);
  const unsaved = phase.name === 'new' ? phase.unsaved : undefined;
  useLeaveWarning(unsaved !== undefined || phase.name === 'creating');

  function goToStep(to: number, details: Details, draft: Draft): void {
    if (to === STEP.codes) noteCodesShown(draft.record.ownerPublicKey);
    setPhase({ name: 'new', unsaved: { details, draft } });
    // After a reload this history entry may still name a later step. It is reset, so that Back leads to the first.
    if (to === STEP.passkey && step !== STEP.details) void navigate({ search }, { replace: true });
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
    await storeKeys(record, details);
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

  if (unsaved && step > STEP.details) {
    return (
      <ProtectSteps
        {...unsaved}
        step={step}
        onBack={(steps) => void navigate(-steps)}
        onPasskeyDone={(draft) => goToStep(STEP.codes, unsaved.details, draft)}
        onProtected={(record) => create(record, unsaved.details)}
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
      above={!stored && <Progress step={STEP.details} />}
      title="Create your organisation"
      lead={
        stored
          ? 'Your keys are made and saved in this browser.'
          : 'Next, this browser makes your keys and helps you keep them safe.'
      }
    >
      {!stored && !unsaved && (
        <>
          <VoidCodes vaults={vaults.data} />
          <InterruptedSignups vaults={vaults.data} onResume={resume} />
        </>
      )}
      <DetailsForm
        key={stored?.record.ownerPublicKey}
        initial={stored?.details ?? unsaved?.details}
        failure={stored?.failure}
        keysStored={Boolean(stored)}
        onSubmit={async (details) =>
          stored
            ? create(stored.record, details)
            : goToStep(STEP.passkey, details, unsaved?.draft ?? (await newVault()))
        }
      />
      <Muted>
        Already have an account? <Link to={withNext('/login', next)}>Sign in</Link>
      </Muted>
    </Page>
  );
}
