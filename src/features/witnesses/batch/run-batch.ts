import { client } from '../../../api/client.ts';
import { ApiError, outcomeUnknown, refusedWith } from '../../../api/errors.ts';
import { InteractionNeeded } from '../../../api/oauth.ts';
import { rememberWitnessedFile, type WitnessedFile } from '../../../history/witnessed-files.ts';
import { forEachConcurrently } from '../../../shared/concurrency.ts';
import { asError } from '../../../ui/as-error.ts';
import { VaultError } from '../../../vault/format.ts';
import { Obstacle, obstacleToWitnessing } from './obstacle.ts';
import type { Done } from './plan.ts';
import { recordWitness, type Recorder } from './record-witness.ts';

export interface BatchResult {
  witnessed: Done[];
  failed: (WitnessedFile & { error: Error })[];
  /** What ended the batch early, other than Cancel. */
  stop?: Error;
}

interface Batch extends Recorder {
  ownerPublicKey: string;
  cancel: AbortSignal;
  onProgress: (filesDone: number) => void;
}

/** This many files in a row without an answer are a lost connection, and no fault of the files. */
const SILENCE = 12;

export const outOfCredits = (error: unknown): boolean => error instanceof ApiError && error.status === 402;

/** The reason why every other file would fail as this one did, if there is one. */
async function reasonToStop(error: Error, signingKey: string): Promise<Error | undefined> {
  if (error instanceof VaultError) return error.kind === 'refused' ? undefined : error;
  if (error instanceof InteractionNeeded || outOfCredits(error) || refusedWith(error, 401)) return error;
  if (!(error instanceof ApiError)) return undefined;
  if (error.failure === 'unsupported') return error;
  if (error.failure !== 'refused') return undefined;
  // The contract may have been paused, or the key revoked, since this page last looked.
  const obstacle = obstacleToWitnessing(await client.getAccount().catch(() => ({})), signingKey);
  return obstacle ? new Obstacle(obstacle) : undefined;
}

/** Never rejects: whatever happens, the result says how far it got. */
export async function runBatch(batch: Batch, files: WitnessedFile[]): Promise<BatchResult> {
  const result: BatchResult = { witnessed: [], failed: [] };
  const naming: Promise<void>[] = [];
  let unanswered = 0;

  async function witness(file: WitnessedFile): Promise<void> {
    try {
      result.witnessed.push({ ...file, witness: await recordWitness(batch, file.dataHash) });
      unanswered = 0;
      naming.push(rememberWitnessedFile(batch.ownerPublicKey, file).catch(() => undefined));
    } catch (thrown) {
      if (thrown === batch.cancel.reason) return;
      const error = asError(thrown);
      const stop = await reasonToStop(error, batch.signer.publicKey);
      if (!stop) result.failed.push({ ...file, error });
      if (outcomeUnknown(error)) unanswered++;
      result.stop ??= stop ?? (unanswered >= SILENCE ? error : undefined);
    }
    batch.onProgress(result.witnessed.length + result.failed.length);
  }

  await forEachConcurrently(files, witness, () => batch.cancel.aborted || Boolean(result.stop));
  await Promise.all(naming);
  return result;
}
