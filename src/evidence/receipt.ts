// Shared with the command line, so it uses nothing of the browser's.
import * as z from 'zod/mini';
import { witness as witnessShape, type Witness } from '../api/shapes.ts';
import { decodeFile } from '../files/file-text.ts';
import { witnessClaim } from '../vault/witness-claim.ts';

const TYPE = 'witnium-witness-receipt';
export const MAX_RECEIPT_BYTES = 64 * 1024;

/** What somebody says was witnessed. A link only names the witness, and a receipt also quotes it. */
export interface Reference {
  contract: string;
  id: string;
  quoted?: Witness;
}

const envelope = z.object({ type: z.literal(TYPE), version: z.unknown() });
const naming = z.object({
  contract: z.pipe(z.string().check(z.toLowerCase()), witnessClaim.shape.contract),
  id: witnessClaim.shape.intentId,
});

export function receiptText(contract: string, witness: Witness): string {
  return `${JSON.stringify({ type: TYPE, version: 1, contract, ...witness }, null, 2)}\n`;
}

function jsonIn(bytes: Uint8Array): unknown {
  try {
    return bytes.length > MAX_RECEIPT_BYTES ? undefined : JSON.parse(decodeFile(bytes));
  } catch {
    return undefined;
  }
}

/** Throws for what is no receipt at all. Null for a receipt of which a part is missing or malformed. */
export function readReceipt(bytes: Uint8Array): Reference | null {
  const json = jsonIn(bytes);
  const head = envelope.safeParse(json).data;
  if (!head) throw new Error('This is not a witness receipt. A receipt is a small file whose name ends in “.json”.');
  if (Number(head.version) > 1) throw new Error('This receipt comes from a newer version of the dashboard.');
  const [named, quoted] = [naming.safeParse(json).data, witnessShape.safeParse(json).data];
  return named && quoted && Number(head.version) === 1 ? { ...named, quoted } : null;
}

/** Where anyone can check a file against this witness. `readLink` reads it back. */
export function witnessLink(checkPage: string, contract: string, id: string): string {
  return `${checkPage}?${new URLSearchParams({ contract, witness: id }).toString()}`;
}

/** Null where the link was cut short or mistyped. */
export function readLink(query: URLSearchParams): Reference | null {
  return naming.safeParse({ contract: query.get('contract'), id: query.get('witness') }).data ?? null;
}
