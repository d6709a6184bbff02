// Two browsers share no storage, so during a batch only the server's list can show that both are working on the same files.
import { witnessState, type Witness } from '../../api/shapes.ts';
import { witnessClient, type WitnessTarget } from '../../api/witness-client.ts';
import { isFromIntent } from '../lookup/finding.ts';
import { isNewestFirst } from '../lookup/times.ts';
import { readAttempts } from './attempts.ts';

export class WitnessedElsewhere extends Error {
  constructor() {
    super(
      'Some of these files have been witnessed from somewhere else, so this batch stopped before spending credits twice.',
    );
  }
}

/** About half a page of the list, so that no witness can pass through the newest page unseen. */
const FILES_BETWEEN_CHECKS = 12;
/** After this many failures in a row the list is probably down, so it is asked less often until it answers again. */
const MAX_FAILURES = 3;
const FILES_BETWEEN_CHECKS_WHILE_DOWN = 60;

async function readNewest(target: WitnessTarget, nextHash: string): Promise<Witness[]> {
  const { witnesses, nextCursor } = await witnessClient.listWitnesses(target, {});
  if (!nextCursor || isNewestFirst(witnesses)) return witnesses;
  // The first page may not hold the newest. Whoever is ahead of us in the same files has done our next one, so ask for that.
  const ofNextFile = await witnessClient.listWitnesses(target, { dataHash: nextHash });
  return [...witnesses, ...ofNextFile.witnesses];
}

async function anyIsFromElsewhere(contract: string, entries: Witness[]): Promise<boolean> {
  if (entries.length === 0) return false;
  const attempts = await readAttempts(
    contract,
    entries.map(({ dataHash }) => dataHash),
  );
  return entries.some((entry) => {
    const attempt = attempts.get(entry.dataHash);
    const isOurs =
      attempt?.inherited || attempt?.witness?.id === entry.id || isFromIntent(contract, entry, attempt?.intentId);
    return !isOurs;
  });
}

/**
 * Returns a function to call before each file. Now and then it reads the newest witnesses, and it throws if one of them
 * is for a watched fingerprint and was not made by this browser. The caller adds each witness that it makes to
 * `ownIds`, which saves looking for those among the stored attempts.
 */
export function watchForOtherWitnesser(
  target: WitnessTarget,
  watched: Set<string>,
  ownIds: Set<string>,
): (nextHash: string) => Promise<void> {
  let filesBegun = 0;
  let failures = 0;
  let checkAtSecondFile: Promise<void> | undefined;

  function isWatchedWitness(entry: Witness): boolean {
    const state = witnessState(entry);
    return watched.has(entry.dataHash) && !ownIds.has(entry.id) && state !== 'failed' && state !== 'unfinished';
  }

  async function check(nextHash: string): Promise<void> {
    let newest: Witness[];
    try {
      newest = await readNewest(target, nextHash);
      failures = 0;
    } catch {
      failures++;
      return;
    }
    if (await anyIsFromElsewhere(target.contract, newest.filter(isWatchedWitness))) throw new WitnessedElsewhere();
  }

  return async (nextHash) => {
    const position = filesBegun++;
    // The check at the second file catches a browser that began at the same moment. The files that start alongside the
    // second one wait for it too. Later checks hold up only their own file, to keep the batch fast.
    if (position === 1) checkAtSecondFile = check(nextHash);
    await checkAtSecondFile;
    const interval = failures < MAX_FAILURES ? FILES_BETWEEN_CHECKS : FILES_BETWEEN_CHECKS_WHILE_DOWN;
    if (position % interval === 0) await check(nextHash);
  };
}
