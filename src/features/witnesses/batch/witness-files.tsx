import type { ReactNode } from 'react';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { useAwaitedChange } from '../../../contract/chain-wait.tsx';
import { useVault } from '../../../contract/vault-query.ts';
import { useAccount } from '../../../session/session.ts';
import { Button } from '../../../ui/button.tsx';
import { Form } from '../../../ui/form.tsx';
import { Card, Row } from '../../../ui/layout.tsx';
import { Failure, Notice } from '../../../ui/notice.tsx';
import { HiddenByBrowser } from '../hidden-by-browser.tsx';
import { SealDownload } from '../seal/seal-download.tsx';
import { ChoiceFields } from './choice-fields.tsx';
import { Fingerprint, ReadyToWitness, Skipped } from './choice-summary.tsx';
import { FolderOptions } from './folder-options.tsx';
import { allWitnessed } from '../../../witnessing/batch/job-state.ts';
import { obstacleToWitnessing } from '../../../witnessing/batch/obstacle.ts';
import { Outcome } from './outcome.tsx';
import { UncheckedNotice } from './unchecked-notice.tsx';
import { useWitnessForm, type Press, type WitnessForm } from './use-witness-form.ts';
import { ReceiptsDownload } from './zip-download.tsx';

/** The notice that says why nothing can be witnessed now, or null where nothing is in the way. */
function useObstacleNotice(): ReactNode {
  const account = useAccount();
  const signingKey = useVault().data?.record.signingPublicKey;
  const awaited = useAwaitedChange();
  const obstacle = signingKey && obstacleToWitnessing(account, signingKey);
  if (!obstacle) return null;
  if (awaited?.kind === 'add' && awaited.key === signingKey) {
    return (
      <Notice tone="info">
        This browser’s signing key is waiting for the chain. You can witness once it is there.
      </Notice>
    );
  }
  return <Notice tone="bad">{obstacle}</Notice>;
}

/** What was chosen, before anything has been done with it. */
function ChoiceSummary({ form: { reader, witnessing, sealing } }: { form: WitnessForm }): ReactNode {
  const { choice } = reader;
  const { state, groups, isRunning } = witnessing;
  if (!choice || state?.result || isRunning || sealing.seal) return null;
  // A folder can be sealed without waiting for the search for earlier witnesses.
  const isReady = state?.earlier !== undefined || choice.folder !== undefined;
  return (
    <>
      {isReady && <ReadyToWitness files={groups.toWitness} />}
      {choice.isSingleFile && choice.distinct[0] && <Fingerprint dataHash={choice.distinct[0].dataHash} />}
    </>
  );
}

function countToWitness({ reader, witnessing }: WitnessForm): number {
  if (!witnessing.state) return reader.pick?.fileCount ?? 0;
  // Where only unchecked files are left, the button checks them again.
  return witnessing.groups.toWitness.length || witnessing.groups.unchecked.length;
}

function witnessLabel(witnessCount: number, isPasted: boolean): string {
  if (isPasted) return 'Witness fingerprint';
  return witnessCount > 1 ? `Witness ${witnessCount} files` : 'Witness file';
}

export function WitnessFiles({ target }: { target: WitnessTarget }): ReactNode {
  const form = useWitnessForm(target);
  const { reader, witnessing, sealing } = form;
  const { pick, choice } = reader;
  const obstacleNotice = useObstacleNotice();
  const disabled = form.isBusy || obstacleNotice !== null;
  const press = (what: Press): void => {
    if (!disabled) form.press(what);
  };

  const isSeveral = pick !== undefined && !pick.isSingleFile;
  const isFolder = pick?.folder !== undefined;
  const witnessCount = countToWitness(form);
  const withReceipts = isSeveral && !witnessing.isRunning ? allWitnessed(witnessing.groups) : [];
  const [sealed] = sealing.controls.isRunning ? [] : allWitnessed(sealing.controls.groups);
  const isFinished = witnessing.state !== undefined && witnessCount === 0;
  const witnessButton = !isFinished && (
    <Button type="submit" variant={sealed ? 'secondary' : 'primary'} disabled={disabled}>
      {witnessLabel(witnessCount, form.pasted.trim() !== '')}
    </Button>
  );

  return (
    <Card title="Witness files">
      <Form onSubmit={() => press({ button: 'witness' })}>
        <ChoiceFields
          disabled={witnessing.isRunning || sealing.controls.isRunning}
          error={reader.error}
          pasted={form.pasted}
          onPaste={form.paste}
          onFiles={form.chooseFiles}
        />
        {reader.status}
        <ChoiceSummary form={form} />
        {choice && isSeveral && <Skipped choice={choice} already={witnessing.groups.already} />}
        {choice?.hasFolders && <HiddenByBrowser />}

        {witnessing.status}
        <Outcome
          target={target}
          controls={witnessing}
          isSingle={!isSeveral}
          retry={() => press({ button: 'witness' })}
        />
        <UncheckedNotice
          controls={witnessing}
          disabled={disabled}
          onGoOn={() => press({ button: 'witness', acceptsSecondWitness: true })}
        />
        <ReceiptsDownload
          // A new key mounts the button again, so that it takes the focus when the last file is done.
          key={String(isFinished)}
          contract={target.contract}
          files={withReceipts}
          variant={isFinished && !sealed ? 'primary' : 'secondary'}
          autoFocus={isFinished && witnessing.state?.result !== undefined}
        />

        {sealing.controls.status}
        <Outcome target={target} controls={sealing.controls} isSingle retry={() => press({ button: 'seal' })} />
        <UncheckedNotice
          controls={sealing.controls}
          disabled={disabled}
          onGoOn={() => press({ button: 'seal', acceptsSecondWitness: true })}
        />
        {sealing.seal && sealed && (
          <SealDownload contract={target.contract} list={sealing.seal.list} sealed={sealed} filesJob={witnessing} />
        )}

        {obstacleNotice}
        <Failure error={form.error} />
        {isFolder ? (
          <FolderOptions
            witnessButton={witnessButton}
            witnessCount={witnessCount}
            countIsFinal={witnessing.state?.earlier?.coverage === 'complete'}
            onSeal={sealed ? undefined : () => press({ button: 'seal' })}
            disabled={disabled}
          />
        ) : (
          witnessButton && <Row>{witnessButton}</Row>
        )}
      </Form>
    </Card>
  );
}
