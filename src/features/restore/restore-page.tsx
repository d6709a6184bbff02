import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { damagedVaultsQuery, DownloadDamagedCopy } from '../../custody/damaged-vaults.tsx';
import { FirstBackup } from '../../custody/first-backup.tsx';
import { OpenRecordForm } from '../../custody/open-record-form.tsx';
import { orgNameOf } from '../../custody/org-name.ts';
import { CodesStep, ProtectKeys } from '../../custody/protect-keys.tsx';
import { CODES_NOT_IN_EFFECT } from '../../custody/save-codes.tsx';
import { accountQuery } from '../../session/session.ts';
import { queryClient } from '../../lib/query-client.ts';
import { useGoTo, useNext } from '../../lib/use-next.ts';
import { ifInTime } from '../../lib/wait.ts';
import { Button } from '../../ui/button.tsx';
import { inert } from '../../lib/inert.ts';
import { Row } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useUnsavedSecrets } from '../../ui/use-leave-warning.ts';
import { isVaultError, VaultError, type VaultRecord } from '../../vault/format.ts';
import { CleanUp } from './clean-up.tsx';
import { ComparisonPage, ReplacePage } from './comparison-page.tsx';
import { isApproval } from './is-approval.ts';
import { KeysRestored } from './keys-restored.tsx';
import { openedCopyOf } from './opened-copy.ts';
import { afterChoice, afterOpening, afterSavingCodes, type Attempt, type Step } from './restore-steps.ts';
import { ACCOUNT_TIMEOUT_MS } from './working-key.ts';

/** Restoring has to work signed out and with the server down, so a file is refused only if the account names another key. */
async function checkOrganisation({ record }: { record: VaultRecord }): Promise<void> {
  const account = await ifInTime(queryClient.fetchQuery(accountQuery), ACCOUNT_TIMEOUT_MS);
  if (account?.ownerPublicKey && account.ownerPublicKey !== record.ownerPublicKey) {
    const message = `These keys belong to another organisation: you are signed in to ${inert(account.orgName ?? 'a different one')}. Choose its file, or sign out first.`;
    throw new VaultError('other-organisation', message);
  }
}

function SavedCodesReminder(): ReactNode {
  useUnsavedSecrets(CODES_NOT_IN_EFFECT);
  return 'The codes that you saved take effect only if you go on.';
}

function RetryNotice({ attempt }: { attempt: Attempt }): ReactNode {
  if (!attempt.isRetry) return null;
  return (
    <Notice tone="bad" title="Not saved yet: another tab changed these keys">
      This is how they compare now. {attempt.codesAreSaved && <SavedCodesReminder />}
    </Notice>
  );
}

function DamagedCopy({ ownerPublicKey }: { ownerPublicKey: string }): ReactNode {
  const vault = useQuery(damagedVaultsQuery).data?.find((damaged) => damaged.ownerPublicKey === ownerPublicKey);
  return (
    <>
      <p>The stored copy is damaged, so it cannot be compared with this one. That copy is all that would go.</p>
      <Row>{vault && <DownloadDamagedCopy vault={vault} />}</Row>
    </>
  );
}

export function RestorePage(): ReactNode {
  const [step, setStep] = useState<Step>({ name: 'open' });
  const next = useNext();
  const goTo = useGoTo();
  const startAgain = (): void => setStep({ name: 'open' });
  const advance = (toNext: Promise<Step>): Promise<void> =>
    toNext.then(setStep, (error: unknown) => {
      if (!isVaultError(error, 'unlock-expired')) throw error;
      setStep({ name: 'open', hasLockedAgain: true });
    });

  switch (step.name) {
    case 'open':
      return (
        <Page
          title="Restore your keys"
          lead={`You need your full backup or recovery file, and one vault code or passkey.${isApproval(next) ? ' Afterwards you go back to the approval.' : ''}`}
        >
          {step.hasLockedAgain && (
            <Notice tone="bad" title="Your keys locked again after 15 minutes">
              Nothing was restored, and any new codes that you were shown open nothing. Start again.
            </Notice>
          )}
          <OpenRecordForm
            submit="Restore keys"
            check={checkOrganisation}
            onOpened={(opened) => openedCopyOf(opened).then(afterOpening).then(setStep)}
          />
          <Row>
            <Button variant="link" onClick={() => goTo(next)}>
              Go back
            </Button>
          </Row>
        </Page>
      );
    case 'compare':
      return (
        <ComparisonPage
          // A new comparison starts with its own choices.
          key={JSON.stringify(step.comparison.stored)}
          origin={step.attempt.copy.origin}
          comparison={step.comparison}
          onReplace={(record) => advance(afterChoice(step.attempt, record))}
          onKeep={startAgain}
        >
          <RetryNotice attempt={step.attempt} />
        </ComparisonPage>
      );
    case 'replace damaged': {
      const { origin, record } = step.attempt.copy;
      return (
        <ReplacePage
          origin={origin}
          destroys
          onReplace={() => advance(afterChoice(step.attempt, record))}
          onKeep={startAgain}
        >
          <RetryNotice attempt={step.attempt} />
          <DamagedCopy ownerPublicKey={record.ownerPublicKey} />
        </ReplacePage>
      );
    }
    case 'save codes': {
      const { attempt, record, codes } = step;
      const CodesPage = attempt.copy.origin === 'shares' ? CodesStep : ProtectKeys;
      return (
        <CodesPage
          draft={{ record, codes }}
          orgName={orgNameOf(record)}
          onProtected={(finished) => advance(afterSavingCodes(attempt, finished))}
        />
      );
    }
    case 'back up': {
      const { restored, leftover } = step;
      return (
        <FirstBackup
          record={restored.record}
          onDone={(fileIsSaved) => setStep({ name: 'done', restored, cleanUp: { leftover, fileIsSaved } })}
        >
          <CleanUp leftover={leftover} fileIsSaved={false} />
        </FirstBackup>
      );
    }
    case 'done':
      return (
        <KeysRestored restored={step.restored} unlocked={step.unlocked}>
          {step.cleanUp && <CleanUp {...step.cleanUp} />}
        </KeysRestored>
      );
  }
}
