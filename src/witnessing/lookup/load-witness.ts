import { client } from '../../api/client.ts';
import { ApiError, isRefusal, routeIsUnusable } from '../../api/errors.ts';
import type { Witness } from '../../api/shapes.ts';
import type { WitnessTarget } from '../../api/witness-client.ts';
import { findByFingerprint, readPages } from './lookup.ts';

const MAX_PAGES = 40;

export interface LoadedWitness {
  witness: Witness;
  /** Set where the witness came from the list, because the public route did not give it. */
  publicRouteError?: ApiError;
}

/** The list can be searched by fingerprint but not by id, so without a fingerprint it is read page by page. */
async function findInList(target: WitnessTarget, id: string, dataHash?: string): Promise<Witness | undefined> {
  const hasId = (witness: Witness): boolean => witness.id === id;
  let found = dataHash ? (await findByFingerprint(target, dataHash)).find(hasId) : undefined;
  if (found) return found;
  const { cutShort } = await readPages(target, {
    maxPages: MAX_PAGES,
    onPage(page) {
      found = page.find(hasId);
      return found !== undefined;
    },
  });
  if (cutShort)
    throw new Error('This witness is not on the first pages of the list. Open it from the list of witnesses.');
  return found;
}

/**
 * That the public route serves these witnesses is only assumed, so the list stands in for it. Returns null where
 * Witnium itself shows no such witness.
 */
export async function loadWitness(target: WitnessTarget, id: string, dataHash?: string): Promise<LoadedWitness | null> {
  let publicRouteError: ApiError;
  try {
    return { witness: await client.getWitness(target.contract, id) };
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    publicRouteError = error;
  }
  try {
    const witness = await findInList(target, id, dataHash);
    return witness ? { witness, publicRouteError } : null;
  } catch (listError) {
    if (!routeIsUnusable(listError)) throw listError;
    // Without a list, the public route's answer is all that is known.
    if (isRefusal(publicRouteError, 'notFound')) return null;
    throw publicRouteError;
  }
}
