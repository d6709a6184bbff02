import { useRef, useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { outcomeUnknown } from '../../api/errors.ts';
import type { Witness } from '../../api/shapes.ts';
import type { WitnessTarget } from '../../api/witness-client.ts';
import { useVault } from '../../contract/vault-query.ts';
import { KeyChip } from '../../custody/key-chip.tsx';
import { useUnlock } from '../../custody/unlock.tsx';
import { useAccount } from '../../session/session.ts';
import { announceChange } from '../../shared/news.ts';
import { Button } from '../../ui/button.tsx';
import { Card, Muted, Row } from '../../ui/layout.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import type { Unlocked } from '../../vault/secret.ts';
import { obstacleToWitnessing, recordWitness } from './record-witness.ts';
import { TokenFailure } from './target.tsx';
import { useFileHash } from './use-file-hash.tsx';
import { witnessPath } from './witness-list.tsx';

export function WitnessFile({ target }: { target: WitnessTarget }): ReactNode {
  const account = useAccount();
  const record = useVault().data?.record;
  const unlock = useUnlock();
  const [done, setDone] = useState<{ name: string; witness: Witness }>();
  /** Kept only between a lost answer and its retry, which is the same action and takes no second unlock. */
  const retrying = useRef<Unlocked | null>(null);
  const obstacle = record ? obstacleToWitnessing(account, record.signingPublicKey) : null;

  const file = useFileHash('File to witness', () => {
    retrying.current = null;
    setDone(undefined);
  });

  const witness = useAction(async () => {
    setDone(undefined);
    const hashed = await file.whenHashed();
    if (!hashed) return;
    const what = (
      <>
        <p>
          Your signing key will sign this fingerprint of “<Name>{hashed.name}</Name>”. The file and its name stay here.
          This dashboard cannot take a witness back.
        </p>
        <pre>{hashed.dataHash}</pre>
      </>
    );
    const unlocked = retrying.current ?? (await unlock({ title: 'Witness this file?', what, record }));
    retrying.current = null;
    if (!unlocked) return;
    try {
      setDone({ name: hashed.name, witness: await recordWitness(target, unlocked, hashed.dataHash) });
      file.clear();
    } catch (error) {
      if (outcomeUnknown(error)) retrying.current = unlocked;
      throw error;
    } finally {
      void announceChange();
    }
  });

  return (
    <Card title="Witness a file">
      {file.field(witness.pending)}
      {file.hashed && (
        <Muted>
          Fingerprint (SHA-256) <KeyChip value={file.hashed.dataHash} />
        </Muted>
      )}
      {obstacle && <Notice tone="bad">{obstacle}</Notice>}
      {outcomeUnknown(witness.error) ? (
        <Failure error={witness.error} retry={() => witness.run()}>
          Trying again is safe: it gives one witness, never two.
        </Failure>
      ) : (
        witness.error?.message !== obstacle && <TokenFailure target={target} error={witness.error} />
      )}
      {done && (
        <Notice tone="good">
          “<Name>{done.name}</Name>” is witnessed. <Link to={witnessPath(done.witness)}>Open the witness</Link>
        </Notice>
      )}
      <Row>
        <Button variant="primary" disabled={witness.pending || Boolean(obstacle)} onClick={() => witness.run()}>
          Witness file
        </Button>
      </Row>
    </Card>
  );
}
