import type { Witness } from '../../../api/shapes.ts';
import { rememberWitnessedFile, type WitnessedFile } from '../../../history/witnessed-files.ts';
import { changeAttempt, mayBeWitnessed, readAttempts } from './attempts.ts';
import { askServer, type Asking, type Done, type Plan } from './plan.ts';

/** Milliseconds. Enough to read the plan and unlock, so that an ordinary batch asks once. */
const FRESH_FOR = 30_000;

interface Start extends Asking {
  plan: Plan;
  /** Whether the plan has been run before. */
  resumed: boolean;
  ownerPublicKey: string;
}

/** Those of the files that have got a witness elsewhere since the plan was made. Where the server does not say, there are none. */
export async function witnessedMeanwhile(start: Start, files: WitnessedFile[]): Promise<Done[]> {
  const { plan, resumed, target, ownerPublicKey } = start;
  const stale = resumed || plan.unsure || Math.abs(Date.now() - (plan.askedAt ?? 0)) > FRESH_FOR;
  const hashes = files.map(({ dataHash }) => dataHash);
  const found = new Map<string, Witness>();
  const attempts = await readAttempts(target.contract, hashes).catch(() => []);
  // The plan never asked about a half-finished attempt, and finishing it would add to a witness made elsewhere.
  const begun = new Set(hashes.filter((_, index) => mayBeWitnessed(attempts[index])));
  await askServer(start, stale ? hashes : [...begun], found).catch(() => undefined);
  const done = files.flatMap((file, index) => {
    const witness = found.get(file.dataHash);
    // This browser's own attempt is settled by finishing it, which makes no second witness.
    return witness && witness.id !== attempts[index]?.intentId ? { file, witness } : [];
  });
  await Promise.allSettled(
    done.flatMap(({ file, witness }) => [
      rememberWitnessedFile(ownerPublicKey, file),
      changeAttempt(target.contract, file.dataHash, (known) => known && { ...known, witness }),
    ]),
  );
  return done.map(({ file, witness }) => ({ ...file, witness }));
}
