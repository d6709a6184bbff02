import { client } from '../../../api/client.ts';
import { isUnsupported, refusedWith, type ApiError } from '../../../api/errors.ts';
import { Misconfigured } from '../../../api/oauth-errors.ts';
import type { Witness } from '../../../api/shapes.ts';
import { witnessClient, type WitnessTarget } from '../../../api/witness-client.ts';
import { witnessState } from '../../../api/witness-status.ts';
import { payloadStates } from '../../../vault/witness-claim.ts';
import { sendOnce } from './rate-limit.ts';
import { type Send } from './rate-limit.ts';

/** Whether the server lacks a witness route, or answers it in another shape. */
export function routeIsMissing(error: unknown): error is ApiError {
  return (isUnsupported(error) && !(error instanceof Misconfigured)) || refusedWith(error, 404);
}

/** By what it says, and not by its signature, which a witness's own page checks. */
export function isFinalWitnessOf(contract: string, dataHash: string, witness: Witness): boolean {
  const { id: intentId, signature, payload } = witness;
  return (
    witnessState(witness) === 'finished' &&
    Boolean(signature) &&
    payloadStates(payload, { contract, intentId, dataHash })
  );
}

interface Reading {
  signer?: string;
  maxPages?: number;
  send?: Send;
  /** Hears each page, newest first, and returns true once it has what it wants. */
  onPage: (witnesses: Witness[]) => boolean | void;
}

/** Returns whether `maxPages` cut the reading short. */
export async function readPages(target: WitnessTarget, reading: Reading): Promise<{ cutShort: boolean }> {
  const { signer, maxPages = Infinity, send = sendOnce, onPage } = reading;
  const seen = new Set<string | undefined>();
  for (let cursor: string | undefined; seen.size < maxPages;) {
    if (seen.has(cursor)) throw new Error('Witnium’s list of witnesses runs in a circle, so it cannot be read whole.');
    seen.add(cursor);
    const page = await send(() => witnessClient.listWitnesses(target, { signer, cursor }));
    if (onPage(page.witnesses) || !page.nextCursor) return { cutShort: false };
    cursor = page.nextCursor;
  }
  return { cutShort: true };
}

/** The earliest of the file's witnesses on the list's first page. */
export async function findByHash(
  target: WitnessTarget,
  dataHash: string,
  send = sendOnce,
): Promise<Witness | undefined> {
  const { witnesses } = await send(() => witnessClient.listWitnesses(target, { dataHash }));
  return witnesses.findLast((witness) => isFinalWitnessOf(target.contract, dataHash, witness));
}

/** Asks both routes that could know whether a file's intent became a witness. Rejects where one gives no answer. */
export async function findOutcome(
  target: WitnessTarget,
  { dataHash, intentId }: { dataHash: string; intentId?: string },
  send: Send,
): Promise<Witness | undefined> {
  const unlessMissing = (error: unknown): Promise<undefined> =>
    routeIsMissing(error) || refusedWith(error, 410) ? Promise.resolve(undefined) : Promise.reject(error);
  const listed = await findByHash(target, dataHash, send).catch(unlessMissing);
  if (listed || !intentId) return listed;
  const named = await send(() => client.getWitness(target.contract, intentId)).catch(unlessMissing);
  return named && isFinalWitnessOf(target.contract, dataHash, named) ? named : undefined;
}
