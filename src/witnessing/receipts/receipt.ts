import * as z from 'zod/mini';
import type { Witness } from '../../api/shapes.ts';
import { witnessClaim } from '../../vault/witness-claim.ts';

export const RECEIPT_TYPE = 'witnium-witness-receipt';
export const MAX_RECEIPT_BYTES = 64 * 1024;

/** What somebody says was witnessed. A link only names the witness, and a receipt also quotes it. */
export interface Reference {
  contract: string;
  id: string;
  quoted?: Witness;
}

export type Receipt = Required<Reference>;

export const witnessAddress = z.object({
  contract: z.pipe(z.string().check(z.toLowerCase()), witnessClaim.shape.contract),
  id: witnessClaim.shape.intentId,
});

export function receiptText(contract: string, witness: Witness): string {
  return `${JSON.stringify({ type: RECEIPT_TYPE, version: 1, contract, ...witness }, null, 2)}\n`;
}

/** Where anyone can check a file against this witness. `readLink` reads it back. */
export function witnessLink(checkPage: string, contract: string, id: string): string {
  return `${checkPage}?${new URLSearchParams({ contract, witness: id }).toString()}`;
}

/** Drops line breaks from a link that was wrapped, and the punctuation of the sentence that it stood in. */
function linkParameter(query: URLSearchParams, name: string): string {
  // A link that was copied out of HTML has "&amp;" between its parameters.
  const value = query.get(name) ?? query.get(`amp;${name}`) ?? '';
  const unwrapped = value.slice(0, 200).replace(/[\s\p{Cf}]/gu, '');
  return unwrapped.replace(/[^a-z\d_-]+$/i, '');
}

/** Copying from a PDF drops a hyphen that ends a line. In a UUID, the place of each hyphen is known. */
function restoreHyphens(id: string): string {
  const groups = /^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/i.exec(id);
  return groups && id.includes('-') ? groups.slice(1).join('-') : id;
}

/** Returns null where the link was cut short or mistyped. */
export function readLink(query: URLSearchParams): Reference | null {
  const contract = linkParameter(query, 'contract');
  const id = restoreHyphens(linkParameter(query, 'witness'));
  return witnessAddress.safeParse({ contract, id }).data ?? null;
}
