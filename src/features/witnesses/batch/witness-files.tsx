import { useState, type ReactNode } from 'react';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { useAwaitedChange } from '../../../contract/chain-wait.tsx';
import { useVault } from '../../../contract/vault-query.ts';
import { useAccount } from '../../../session/session.ts';
import { Button } from '../../../ui/button.tsx';
import { download } from '../../../ui/download.ts';
import { Form } from '../../../ui/form.tsx';
import { Card, Row } from '../../../ui/layout.tsx';
import { Failure, Notice } from '../../../ui/notice.tsx';
import { useAction } from '../../../ui/use-action.ts';
import { checkPageUrl } from '../check-link.ts';
import { FilesPicker } from './files-picker.tsx';
import { obstacleToWitnessing } from './obstacle.ts';
import { OneWitnessed, Outcome } from './outcome.tsx';
import { Fingerprint, Skipped, ToWitness } from './plan-summary.tsx';
import { useBatch } from './use-batch.tsx';
import { chooseFirst, usePlan } from './use-plan.ts';

export function WitnessFiles({ target }: { target: WitnessTarget }): ReactNode {
  const account = useAccount();
  const signingKey = useVault().data?.record.signingPublicKey;
  const obstacle = signingKey ? obstacleToWitnessing(account, signingKey) : null;
  const awaited = useAwaitedChange();
  const keyOnItsWay = obstacle && awaited?.kind === 'add' && awaited.key === signingKey;

  const { plan, chosen = 0, ...planner } = usePlan(target);
  const batch = useBatch(target);
  const result = batch.resultOf(plan);
  const left = plan ? batch.remaining(plan).length : chosen;
  const done = [...(plan?.already ?? []), ...(result?.witnessed ?? [])];
  const hasReceipts = chosen > 1 && done.length > 0;

  // An error of the last press is about the files chosen then.
  const [pressed, setPressed] = useState(false);
  const witness = useAction(async () => {
    setPressed(true);
    if (plan && left === 0) throw chooseFirst();
    const ready = await planner.whenPlanned();
    if (ready?.todo.length) await batch.run(ready);
  });
  const zip = useAction(async () => {
    const { receiptsZip } = await import('../../../evidence/receipts-zip.ts');
    download('witnium-receipts.zip', await receiptsZip(target.contract, done, plan?.copies ?? [], checkPageUrl()));
  });

  return (
    <Card title="Witness files">
      <Form onSubmit={() => obstacle || witness.run()}>
        <FilesPicker
          disabled={batch.running}
          onFiles={(files) => {
            setPressed(false);
            batch.forget();
            planner.choose(files);
          }}
        />
        {planner.status}
        {plan && !result && !batch.running && <ToWitness plan={plan} />}
        {plan && chosen === 1 && plan.already[0] && <OneWitnessed file={plan.already[0]} before />}
        {plan && chosen > 1 && plan.todo.length === 0 && (
          <output>
            <Notice tone="info">None of these files needs a new witness.</Notice>
          </output>
        )}
        {planner.dataHash && !result && !batch.running && <Fingerprint dataHash={planner.dataHash} />}
        {batch.status}
        {plan && result && !batch.running && (
          <Outcome target={target} plan={plan} result={result} retry={() => witness.run()} />
        )}
        {plan && chosen > 1 && <Skipped plan={plan} />}
        {keyOnItsWay ? (
          <Notice tone="info">
            This browser’s signing key is waiting for the chain. You can witness once it is there.
          </Notice>
        ) : (
          obstacle && <Notice tone="bad">{obstacle}</Notice>
        )}
        <Failure error={planner.error ?? (pressed ? witness.error : null)} />
        <Failure error={zip.error} />
        <Row>
          {(left > 0 || !hasReceipts) && (
            <Button type="submit" variant="primary" disabled={witness.pending || Boolean(obstacle)}>
              {left > 1 ? `Witness ${left} files` : 'Witness file'}
            </Button>
          )}
          {hasReceipts && (
            <Button
              key={Math.sign(left)}
              variant={left ? 'secondary' : 'primary'}
              autoFocus={Boolean(result) && !left}
              disabled={zip.pending || witness.pending}
              onClick={() => zip.run()}
            >
              Download all receipts
            </Button>
          )}
        </Row>
      </Form>
    </Card>
  );
}
