import { client } from '../../api/client.ts';
import { ApiError, isOutOfCredits, isRefusal } from '../../api/errors.ts';
import { InteractionNeeded } from '../../api/witness-client.ts';
import type { WitnessedFile } from '../../history/witnessed-files.ts';
import { forEachConcurrently } from '../../lib/concurrency.ts';
import { asError } from '../../lib/as-error.ts';
import { VaultError } from '../../vault/format.ts';
import { WitnessFailed, WitnessNotConfirmed } from './finalize.ts';
import { hashesOf, type FileWithWitness } from './job.ts';
import { ListLagsBehind, staysUnlisted } from './list-lag.ts';
import { Obstacle, obstacleToWitnessing } from './obstacle.ts';
import { watchForOtherWitnesser, WitnessedElsewhere } from './other-witnesser.ts';
import { recordWitness, type Recorder } from './record-witness.ts';

export interface BatchResult {
  witnessed: FileWithWitness[];
  failed: (WitnessedFile & { error: Error })[];
  /** What ended the batch early, other than Cancel. */
  stop?: Error;
}

interface Batch extends Recorder {
  signal: AbortSignal;
  onProgress: (filesDone: number) => void;
  /** Stores the name of a file that now has a witness. A failure of this costs only the name. */
  rememberName: (file: WitnessedFile) => Promise<void>;
  /** Fingerprints that are known to have a doubtful entry, which is therefore no sign of another browser at work. */
  doubtful?: Set<string>;
}

/** When this many files in a row fail, the cause is the connection or the account and not the files, so the batch stops. */
const MAX_FAILURES_IN_A_ROW = 12;

const STOPPING_ERRORS = [VaultError, InteractionNeeded, WitnessNotConfirmed, WitnessFailed, WitnessedElsewhere];

/** The reason why the other files should not be tried after this failure, if there is one. */
async function reasonToStop(error: Error, signingKey: string): Promise<Error | undefined> {
  if (STOPPING_ERRORS.some((kind) => error instanceof kind)) return error;
  if (isOutOfCredits(error) || isRefusal(error, 'signedOut')) return error;
  if (!(error instanceof ApiError)) return undefined;
  const isNotUnderstood = ['unsupported', 'malformed', 'html'].includes(error.failure);
  if (isNotUnderstood) return error;
  if (error.failure !== 'refused') return undefined;
  // The contract may have been paused, or the key revoked, since this page last looked.
  const account = await client.getAccount().catch(() => ({}));
  const obstacle = obstacleToWitnessing(account, signingKey);
  return obstacle ? new Obstacle(obstacle) : undefined;
}

/** Never rejects: whatever happens, the result says how far the batch got. */
export async function runBatch(batch: Batch, files: WitnessedFile[]): Promise<BatchResult> {
  const result: BatchResult = { witnessed: [], failed: [] };
  const nameWrites: Promise<void>[] = [];
  const watched = new Set(hashesOf(files).filter((dataHash) => !batch.doubtful?.has(dataHash)));
  const ownIds = new Set<string>();
  const checkForOtherWitnesser = watchForOtherWitnesser(batch.target, watched, ownIds);
  const shouldStop = (): boolean => batch.signal.aborted || result.stop !== undefined;
  let failuresInARow = 0;

  async function noteFailure(file: WitnessedFile, error: Error): Promise<void> {
    const stop = await reasonToStop(error, batch.signer.publicKey);
    if (stop) result.stop ??= stop;
    else result.failed.push({ ...file, error });
    if (error instanceof ApiError) failuresInARow++;
    if (failuresInARow >= MAX_FAILURES_IN_A_ROW) result.stop ??= error;
  }

  async function witnessFile(file: WitnessedFile): Promise<void> {
    try {
      if (files.length > 1) await checkForOtherWitnesser(file.dataHash);
      const witness = await recordWitness(batch, file.dataHash);
      result.witnessed.push({ ...file, witness });
      ownIds.add(witness.id);
      failuresInARow = 0;
      nameWrites.push(batch.rememberName(file).catch(() => undefined));
    } catch (error) {
      if (error === batch.signal.reason) return;
      await noteFailure(file, asError(error));
    }
    batch.onProgress(result.witnessed.length + result.failed.length);
  }

  // Files go one at a time until one has succeeded, so a server that we do not understand costs one credit and not six.
  let filesSentAlone = 0;
  for (const file of files) {
    if (result.witnessed.length > 0 || shouldStop()) break;
    await witnessFile(file);
    filesSentAlone++;
  }
  const rest = files.slice(filesSentAlone);
  const [first] = result.witnessed;
  const mustTestList = first && rest.length > 0 && !batch.acceptsSecondWitness;
  if (mustTestList && (await staysUnlisted(batch.target, first.witness, batch.send))) {
    const error = new ListLagsBehind();
    for (const file of rest) result.failed.push({ ...file, error });
  } else {
    await forEachConcurrently(rest, witnessFile, shouldStop);
  }
  await Promise.all(nameWrites);
  return result;
}
