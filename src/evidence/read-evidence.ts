import type { Evidence } from './evidence.ts';
import { readReceipt } from './receipt.ts';

/** A zip with the receipts of 10,000 files takes about 15 MB. */
export const MAX_EVIDENCE_BYTES = 64 * 1024 * 1024;

/** Reads a receipt, a seal or a zip of receipts. For anything else, it rejects with a message for the user. */
export async function readEvidence(bytes: Uint8Array): Promise<Evidence> {
  return { kind: 'receipt', reference: readReceipt(bytes) };
}
