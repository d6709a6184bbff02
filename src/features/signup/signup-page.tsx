import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Link, useLocation, useNavigate } from 'react-router';
import * as z from 'zod/mini';
import { allVaultsQuery } from '../../custody/vaults-query.ts';
import { forgetUnverified } from '../../session/awaited-email.ts';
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
import type { StoredVault } from '../../vault/storage.ts';
import { createOrg, type Details } from './create-org.ts';
import { DetailsForm, forgetTypedDetails } from './details-form.tsx';
import { FinalSteps } from './final-steps.tsx';
import { InterruptedSignups } from './interrupted-signups.tsx';
import { Progress, STEP } from './progress.tsx';
import { ProtectSteps } from './protect-steps.tsx';
import { RefusedKeys } from './refused-keys.tsx';
import { stopReminders, storeKeys, wasRefused } from './signup-keys.ts';
import { noteCodesShown, VoidCodes } from './void-codes.tsx';

/** A signup whose keys are only in memory. Going back keeps them, so that saved codes stay valid. */
interface Unsaved {
  details: Details;
  draft: Draft;
  earlierEmail?: string;
}

type Phase =
  | { name: 'new'; unsaved?: Unsaved }
  /** The keys are stored, but the organisation is not known to exist. Further tries for this address use the same keys. */
  | { name: 'stored'; details?: Partial<Details>; record: VaultRecord; failure?: Error }
  | { name: 'created'; record: VaultRecord };

const WHAT_KEYS_ARE_FOR =
  'A witness is proof that a file existed at a given time. Your AI agents record witnesses, and you approve each agent with keys that this browser makes. Witnium cannot replace your keys, so the next steps keep them safe.';

/** The step is kept in the history entry, so that Back goes one step back and a reload returns to the last steps. */
const historyState = z.catch(z.partial(z.object({ step: z.number(), createdFor: z.string() })), {});

export function SignupPage(): ReactNode {
  const [phase, setPhase] = useState<Phase>({ name: 'new' });
  const [isCreating, setCreating] = useState(false);
  const [cookiesWork] = useState(keepsCookies);
  const vaults = useQuery(allVaultsQuery);
  const { state, search } = useLocation();
  const navigate = useNavigate();
  const next = useNext();
  const { step = STEP.details, createdFor } = historyState.parse(state);
  const unsaved = phase.name === 'new' ? phase.unsaved : undefined;
  useLeaveWarning(unsaved !== undefined || isCreating);

  function goToStep(to: number, signup: Unsaved): void {
    if (to === STEP.codes) noteCodesShown(signup.draft.record.ownerPublicKey);
    setPhase({ name: 'new', unsaved: signup });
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
    setCreating(true);
    await createOrg(record, details).then(showCreated, (failure: Error) => {
      setPhase({ name: 'stored', details, record, failure });
      void announceChange();
    });
    setCreating(false);
  }

  async function submit(details: Details): Promise<void> {
    if (phase.name === 'stored' && phase.details?.email === details.email) return create(phase.record, details);
    const earlierEmail = phase.name === 'stored' ? phase.details?.email : unsaved?.earlierEmail;
    goToStep(STEP.passkey, { details, earlierEmail, draft: unsaved?.draft ?? (await newVault()) });
  }

  function restart(record: VaultRecord): void {
    stopReminders(record);
    forgetUnverified(record.account?.email ?? '');
    setPhase({ name: 'new' });
    void navigate({ search });
  }

  function resume({ record, notes }: StoredVault): void {
    if (record.account) showCreated(record);
    else setPhase({ name: 'stored', details: notes.signup, record });
  }

  function findVault(owner: string | undefined): StoredVault | undefined {
    return vaults.data?.find(({ record }) => record.ownerPublicKey === owner);
  }

  const vault = findVault(phase.name === 'created' ? phase.record.ownerPublicKey : createdFor);
  const created = phase.name === 'created' ? phase.record : vault?.record;
  if (created)
    return <FinalSteps record={created} proved={vault?.backup === 'proved'} onRestart={() => restart(created)} />;

  if (unsaved && (step > STEP.details || isCreating)) {
    return (
      <ProtectSteps
        {...unsaved}
        step={isCreating ? STEP.codes : step}
        isCreating={isCreating}
        onBack={(steps) => void navigate(-steps)}
        onPasskeyDone={(draft) => goToStep(STEP.codes, { ...unsaved, draft })}
        onProtected={(record) => create(record, unsaved.details)}
      />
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
  const storedVault = findVault(stored?.record.ownerPublicKey);
  return (
    <Page
      above={!stored && <Progress step={STEP.details} />}
      title="Create your organisation"
      lead={stored ? 'Your keys are made, and saved in this browser.' : WHAT_KEYS_ARE_FOR}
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
        onSubmit={submit}
      />
      {storedVault && wasRefused(storedVault) && !isCreating && (
        <RefusedKeys vault={storedVault} onForgotten={() => setPhase({ name: 'new' })} />
      )}
      <Muted>
        Already have an account? <Link to={withNext('/login', next)}>Sign in</Link>
      </Muted>
    </Page>
  );
}
