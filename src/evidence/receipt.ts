import * as z from 'zod/mini';
import { witness as witnessShape, type Witness } from '../api/shapes.ts';
import { decodeFile, parseLeniently } from '../files/file-text.ts';
import { witnessClaim } from '../vault/witness-claim.ts';

export const RECEIPT_TYPE = 'witnium-witness-receipt';
export const MAX_RECEIPT_BYTES = 64 * 1024;

/** What somebody says was witnessed. A link only names the witness, and a receipt also quotes it. */
export interface Reference {
  contract: string;
  id: string;
  quoted?: Witness;
}

const envelope = z.object({
  type: z.literal(RECEIPT_TYPE),
  version: z.catch(z.union([z.number(), z.string()]), 'unreadable'),
});
const witnessAddress = z.object({
  contract: z.pipe(z.string().check(z.toLowerCase()), witnessClaim.shape.contract),
  id: witnessClaim.shape.intentId,
});
// Earlier releases copied the server's time in whatever form it came, so an unreadable one is no sign of forgery.
// The status is not signed, and only the server's counts.
const quotedWitness = z.extend(witnessShape, { createdAt: z.string(), status: z.catch(z.string(), '') });

export function receiptText(contract: string, witness: Witness): string {
  return `${JSON.stringify({ type: RECEIPT_TYPE, version: 1, contract, ...witness }, null, 2)}\n`;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // Repairing the text cannot make a forgery pass, because the result is still compared with the server's witness.
    return parseLeniently(text);
  }
}

/** Throws for what is no receipt at all. Returns null for a receipt of which a part is missing or malformed. */
export function readReceipt(bytes: Uint8Array): Reference | null {
  const text = bytes.length > MAX_RECEIPT_BYTES ? '' : decodeFile(bytes);
  const json = parseJson(text);
  const head = envelope.safeParse(json).data;
  if (!head && text.includes(RECEIPT_TYPE)) {
    throw new Error('This file holds a damaged receipt, or more than one. Ask for the receipt again, as it was saved.');
  }
  if (!head) {
    throw new Error('This is not a witness receipt. A receipt is a small “.json” file, and a seal is a “.zip” file.');
  }

  const version = Number(head.version);
  if (version > 1) throw new Error('This receipt comes from a newer version of the dashboard.');
  const address = witnessAddress.safeParse(json).data;
  const quoted = quotedWitness.safeParse(json).data;
  return version === 1 && address && quoted ? { ...address, quoted } : null;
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
