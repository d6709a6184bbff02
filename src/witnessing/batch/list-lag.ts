// Only the list shows what was witnessed from elsewhere. If it lacks a witness that this browser has made, it may lack
// others too, and a file that is not in it may be witnessed all the same.
import type { Witness } from '../../api/shapes.ts';
import type { WitnessTarget } from '../../api/witness-client.ts';
import { wait } from '../../lib/wait.ts';
import { findByFingerprint } from '../lookup/lookup.ts';
import { CATCH_UP_DELAYS_MS, type Send } from '../lookup/retries.ts';

export const LIST_LAGS =
  'Witnium’s list is running behind: it lacks a witness that this browser made, so it may lack others too.';

export class ListLagsBehind extends Error {
  constructor() {
    super(LIST_LAGS);
  }
}

/** Gives the list a few seconds to show this witness. A list that cannot be read shows no lag, so that gives false. */
export async function staysUnlisted(target: WitnessTarget, witness: Witness, send: Send): Promise<boolean> {
  for (const delay of CATCH_UP_DELAYS_MS) {
    await wait(delay);
    const entries = await findByFingerprint(target, witness.dataHash, send).catch(() => undefined);
    if (!entries || entries.some(({ id }) => id === witness.id)) return false;
  }
  return true;
}
