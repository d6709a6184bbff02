import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Link, useLocation, useNavigate } from 'react-router';
import * as z from 'zod/mini';
import { ProtectKeys } from '../../custody/protect-keys.tsx';
import { allVaultsQuery } from '../../custody/vaults-query.ts';
import { rememberNext } from '../../session/next-across-mail.ts';
import { useNext, withNext } from '../../shared/next.ts';
import { Muted } from '../../ui/layout.tsx';
import { Failure, Loading } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { newVault, type Draft } from '../../vault/new-keys.ts';
import type { VaultRecord } from '../../vault/record.ts';
import type { StoredVault } from '../../vault/store.ts';
import { commitKeys, createOrg, type Details } from './create-org.ts';
import { DetailsForm, forgetTypedDetails } from './details-form.tsx';
import { FinalSteps } from './final-steps.tsx';
import { InterruptedSignups } from './interrupted-signups.tsx';

type Step =
  /** With `stored`, the keys exist already and every further try uses them. */
  | { name: 'details'; details?: Partial<Details>; stored?: VaultRecord; failure?: Error }
  | { name: 'protect'; details: Details; draft: Draft }
  | { name: 'creating' }
  | { name: 'created'; record: VaultRecord };

/** Kept in the history entry, so that a reload after the contract exists comes back to the last steps. */
const place = z.object({ createdFor: z.string() });

export function SignupPage(): ReactNode {
  const [step, setStep] = useState<Step>({ name: 'details' });
  const vaults = useQuery(allVaultsQuery);
  const { state, search } = useLocation();
  const navigate = useNavigate();
  const next = useNext();

  function showCreated(record: VaultRecord): void {
    forgetTypedDetails();
    rememberNext(next);
    setStep({ name: 'created', record });
    void navigate({ search }, { replace: true, state: { createdFor: record.ownerPublicKey } });
  }

  async function create(record: VaultRecord, details: Details): Promise<void> {
    await commitKeys(record, details);
    setStep({ name: 'creating' });
    await createOrg(record, details).then(showCreated, (failure: Error) =>
      setStep({ name: 'details', details, stored: record, failure }),
    );
  }

  function resume({ record, notes }: StoredVault): void {
    if (record.account) showCreated(record);
    else setStep({ name: 'details', details: notes.signup, stored: record });
  }

  const owner = step.name === 'created' ? step.record.ownerPublicKey : place.safeParse(state).data?.createdFor;
  const vault = vaults.data?.find(({ record }) => record.ownerPublicKey === owner);
  const created = step.name === 'created' ? step.record : vault?.record;
  if (created) return <FinalSteps record={created} proved={vault?.backup === 'proved'} />;

  if (step.name === 'protect') {
    return (
      <ProtectKeys
        draft={step.draft}
        orgName={step.details.orgName}
        steps={['Step 2 of 5', 'Step 3 of 5']}
        onProtected={(record) => create(record, step.details)}
      />
    );
  }
  if (step.name !== 'details') {
    return (
      <Page
        title="Creating your organisation"
        lead="Your keys are saved in this browser. Only their public halves are sent."
      />
    );
  }
  if (vaults.isPending) return <Loading />;
  if (!vaults.data) {
    return (
      <Page title="This browser cannot store keys right now">
        <Failure error={vaults.error} retry={vaults.refetch} />
      </Page>
    );
  }
  const { stored } = step;
  return (
    <Page
      above={stored ? undefined : 'Step 1 of 5'}
      title="Create your organisation"
      lead={
        stored
          ? 'Your keys are made and saved in this browser.'
          : 'Next, this browser makes your keys and helps you keep them safe.'
      }
    >
      {!stored && <InterruptedSignups vaults={vaults.data} onResume={resume} />}
      <DetailsForm
        key={stored?.ownerPublicKey}
        initial={step.details}
        failure={step.failure}
        keysStored={Boolean(stored)}
        onSubmit={async (details) =>
          stored ? create(stored, details) : setStep({ name: 'protect', details, draft: await newVault() })
        }
      />
      <Muted>
        Already have an account? <Link to={withNext('/login', next)}>Sign in</Link>
      </Muted>
    </Page>
  );
}
