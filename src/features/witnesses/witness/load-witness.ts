import { client } from '../../../api/client.ts';
import { ApiError, isRetryable, refusedWith } from '../../../api/errors.ts';
import type { Witness } from '../../../api/shapes.ts';
import { witnessClient, type WitnessTarget } from '../../../api/witness-client.ts';
import { readPages, routeIsMissing } from '../server/lookup.ts';

const MAX_PAGES = 40;

export interface Loaded {
  witness: Witness;
  /** Set where the public route does not give it, so that no outsider could check it. */
  notPublic?: ApiError;
}

async function findInList(target: WitnessTarget, id: string, dataHash?: string): Promise<Witness | undefined> {
  const among = (witnesses: Witness[]): Witness | undefined => witnesses.find((witness) => witness.id === id);
  let found = dataHash ? among((await witnessClient.listWitnesses(target, { dataHash })).witnesses) : undefined;
  if (found) return found;
  const { cutShort } = await readPages(target, {
    maxPages: MAX_PAGES,
    onPage: (page) => Boolean((found = among(page))),
  });
  if (cutShort) throw new Error('This witness is not among the newest. Open it from the list of witnesses.');
  return found;
}

/** That the public route serves these witnesses is only assumed, so the list stands in. Null where there is none. */
export async function loadWitness(target: WitnessTarget, id: string, dataHash?: string): Promise<Loaded | null> {
  try {
    return { witness: await client.getWitness(target.contract, id) };
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const witness = await findInList(target, id, dataHash).catch((listError: unknown) => {
      if (!routeIsMissing(listError)) throw listError;
      if (!refusedWith(error, 404)) throw error;
    });
    const outage = isRetryable(error) && error.status !== 404 && error.status !== 200;
    return witness ? { witness, notPublic: outage ? undefined : error } : null;
  }
}
