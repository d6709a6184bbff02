// This is kept out of receipt.ts, so that only the parser's worker and the command load the mail parser.
import * as z from 'zod/mini';
import { witness as witnessShape } from '../../api/shapes.ts';
import { decodeFile, parseLeniently } from '../../readers/text/file-text.ts';
import { parseJson } from '../../readers/text/json.ts';
import { findObjects, typePattern } from '../../readers/text/find-objects.ts';
import { layersOf } from '../../readers/text/layers.ts';
import { MAX_RECEIPT_BYTES, RECEIPT_TYPE, witnessAddress, type Receipt } from './receipt.ts';
import { isWellFormed } from '../verdicts/witness-problem.ts';

const TYPE_PATTERN = typePattern(RECEIPT_TYPE);
/** A mail repeats a receipt in its text, in its HTML and in each quoted reply. */
const MAX_COPIES = 12;

const NOT_A_RECEIPT = 'This is not a witness receipt. A receipt is a small “.json” file, and a seal is a “.zip” file.';
const DAMAGED = 'This file holds a damaged receipt. Ask for the receipt again, as it was saved.';
const INCOMPLETE = 'This receipt was altered or forged. A part of it is missing or malformed.';
const TOO_LARGE =
  'This is not a witness receipt, since it is over 64 KiB. If it is a mail, save the receipt out of it.';
const SEVERAL = 'This file holds more than one receipt. Save each in a file of its own.';
const NEWER = 'This receipt comes from a newer version of the dashboard.';

/** The file's JSON is whole and needed no repair, so it did not lose that part by accident. */
export class IncompleteReceipt extends Error {}

const envelope = z.object({
  type: z.literal(RECEIPT_TYPE),
  version: z.catch(z.union([z.number(), z.string()]), 'unreadable'),
});
// Earlier releases copied the server's time in whatever form it came, so an unreadable one is no sign of forgery.
// The status is not signed, and only the server's counts.
const quotedWitness = z.extend(witnessShape, { createdAt: z.string(), status: z.catch(z.string(), '') });

/** Returns undefined where the JSON is no receipt, or lacks a part of one. */
function toReceipt(json: unknown): Receipt | undefined {
  const version = Number(envelope.safeParse(json).data?.version);
  if (version > 1) throw new Error(NEWER);
  const address = witnessAddress.safeParse(json).data;
  const quoted = quotedWitness.safeParse(json).data;
  return version === 1 && address && quoted ? { ...address, quoted } : undefined;
}

/** Returns undefined where the text is not simply a receipt's JSON. */
function plainReceipt(text: string): Receipt | undefined {
  const json = parseJson(text);
  const receipt = toReceipt(json);
  if (!receipt && envelope.safeParse(json).success) throw new IncompleteReceipt(INCOMPLETE);
  return receipt;
}

/** A wrong repair leaves stray signs in a value. Such a reading is dropped, or a genuine receipt would look forged. */
function repairedReceipts(text: string): Receipt[] {
  return [...findObjects(text, TYPE_PATTERN, MAX_COPIES), text]
    .flatMap((piece) => toReceipt(parseLeniently(piece)) ?? [])
    .filter(({ quoted }) => isWellFormed(quoted));
}

/** Equal for two copies of one receipt. The status is left out, because it plays no part in the verdict. */
function receiptKey({ contract, quoted }: Receipt): string {
  return JSON.stringify({ contract, ...quoted, status: undefined });
}

/** `layers` are different readings of one file. */
function onlyRepairedReceipt(layers: string[]): Receipt {
  const [receipt, ...others] = layers.flatMap(repairedReceipts);
  if (!receipt) throw new Error(layers.some((text) => text.search(TYPE_PATTERN) >= 0) ? DAMAGED : NOT_A_RECEIPT);
  if (others.some((other) => receiptKey(other) !== receiptKey(receipt))) throw new Error(SEVERAL);
  return receipt;
}

function decodeReceipt(bytes: Uint8Array): string {
  if (bytes.length > MAX_RECEIPT_BYTES) throw new Error(TOO_LARGE);
  return decodeFile(bytes);
}

/** For a zip's entries, of which there can be too many to try every wrapping on. It throws a message for the user. */
export function readReceipt(bytes: Uint8Array): Receipt {
  const text = decodeReceipt(bytes);
  return plainReceipt(text) ?? onlyRepairedReceipt([text]);
}

/** Like `readReceipt`, but also finds a receipt inside a mail, HTML or rich text. */
export async function readWrappedReceipt(bytes: Uint8Array): Promise<Receipt> {
  const text = decodeReceipt(bytes);
  return plainReceipt(text) ?? onlyRepairedReceipt(await layersOf(text));
}
