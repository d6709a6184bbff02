// Reads an exported history and checks its signatures. That takes seconds, so it runs in the parser worker.
import * as z from 'zod/mini';
import { MAX_BACKUP_ZIP_BYTES } from '../readers/limits.ts';
import { decodeFile } from '../readers/text/file-text.ts';
import { isTooComplex, parseJson } from '../readers/text/json.ts';
import { isZip, readZip, ZipError } from '../readers/zip/zip.ts';
import { isHistoryName } from '../recovery/full-backup-names.ts';
import { hexKey, VaultError } from '../vault/format.ts';
import { isSignedBy } from '../vault/signing.ts';
import { logEntry, type LogEntry } from '../vault/storage.ts';
import { recordedEvent } from './events.ts';
import { HISTORY_TYPE, type History } from './history-file.ts';
import type { KeyNames } from './key-names.ts';
import { witnessedFile, type WitnessedFile } from './witnessed-files.ts';

const MAX_BYTES = 64 * 2 ** 20;
/** An export of the largest size has fewer JSON values than this. */
const MAX_VALUES = 2_000_000;
const START_BYTES = 4096;
const SIGNATURES_PER_REPORT = 100;

type OnProgress = (signatures: { done: number; total: number }) => void;

const envelope = z.object({ type: z.literal(HISTORY_TYPE), version: z.optional(z.unknown()) });
/** The items are parsed one by one later. Zod would otherwise describe every bad one, and there may be a million. */
const historyWithUncheckedItems = z.object({
  ownerPublicKey: hexKey,
  entries: z.array(z.unknown()),
  keyNames: z.optional(z.record(z.string(), z.unknown())),
  agentKeys: z.optional(z.record(z.string(), z.unknown())),
  files: z.optional(z.array(z.unknown())),
  events: z.optional(z.array(z.unknown())),
});
const publicKey = z.string().check(z.regex(/^[0-9a-f]{64}$/));
const anyName = z.string();
const withOtherNames = z.object({ otherNames: z.array(z.unknown()) });

const NOT_A_HISTORY =
  'This is not an exported history. Look for a full backup, or a JSON file whose name starts with “witnium-signing-log”.';
const TOO_LARGE = `This is too large for an exported history, which holds at most ${MAX_BYTES / 2 ** 20} MiB.`;

const refusal = (why: string): VaultError => new VaultError('refused', `${why} Nothing was imported.`);

async function bytesOf(file: Blob): Promise<Uint8Array> {
  const bytes = await file.arrayBuffer().catch(() => {
    throw refusal('This file could not be read. It may have moved: choose it again.');
  });
  return new Uint8Array(bytes);
}

const textOf = (file: Blob): Promise<string> => bytesOf(file).then(decodeFile);

function whyNotJson(text: string): VaultError {
  if (!text.includes(`"${HISTORY_TYPE}"`)) return refusal(NOT_A_HISTORY);
  if (isTooComplex(text, MAX_VALUES)) return refusal('This file holds more than any exported history does.');
  return refusal('This file is damaged or incomplete: it is not valid JSON. Export it again.');
}

/** The file itself, or the history in it if it is a full backup. */
async function unzipped(file: Blob): Promise<Blob> {
  if (file.size > MAX_BACKUP_ZIP_BYTES || !isZip(await bytesOf(file.slice(0, 4)))) return file;
  const options = { maxEntries: 20_000, maxUnpackedBytes: MAX_BYTES, isWanted: isHistoryName };
  try {
    const [entry] = readZip(await bytesOf(file), options);
    return entry ? new Blob([entry.bytes as Uint8Array<ArrayBuffer>]) : file;
  } catch (error) {
    throw error instanceof ZipError ? refusal(error.message) : error;
  }
}

async function readJson(file: Blob): Promise<unknown> {
  if (file.size > MAX_BYTES) throw refusal(TOO_LARGE);
  // A look at the start spares decoding a large file that is something else.
  const start = await textOf(file.slice(0, START_BYTES));
  if (!/^\s*\{\s*"/.test(start)) throw whyNotJson(start);
  const text = await textOf(file);
  const json = parseJson(text, MAX_VALUES);
  if (json === undefined) throw whyNotJson(text);
  return json;
}

/** `path` says where in the file the value is. */
function parseAt<Value>(path: PropertyKey[], schema: z.ZodMiniType<Value>, value: unknown): Value {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const place = [...path, ...(parsed.error.issues[0]?.path ?? [])].join('.');
  throw refusal(`This file is damaged at “${place.slice(0, 90)}”.`);
}

function parseNames(member: string, names: Record<string, unknown> = {}): KeyNames {
  const entries = Object.entries(names).map(([key, name]): [string, string] => [
    parseAt([member, key], publicKey, key),
    parseAt([member, key], anyName, name),
  ]);
  return Object.fromEntries(entries);
}

function parseWitnessedFile(file: unknown, index: number): WitnessedFile {
  // This list can be long too, so its items are parsed one by one first.
  const otherNames = withOtherNames.safeParse(file).data?.otherNames ?? [];
  for (const name of otherNames) parseAt(['files', index, 'otherNames'], anyName, name);
  return parseAt(['files', index], witnessedFile, file);
}

/** A kind of event that this release does not know must not cost the rest of the history. */
function isOfLaterRelease(event: unknown): boolean {
  const kind = z.object({ kind: z.string() }).safeParse(event).data?.kind;
  return kind !== undefined && !recordedEvent.shape.kind.safeParse(kind).success;
}

function parseHistory(json: unknown): History {
  const head = envelope.safeParse(json).data;
  if (!head) throw refusal(NOT_A_HISTORY);
  const version = parseAt(['version'], z.number(), head.version);
  if (version !== 1) throw refusal('This file comes from a newer version of the dashboard. Reload the page.');
  const {
    ownerPublicKey,
    entries,
    keyNames,
    agentKeys,
    files = [],
    events = [],
  } = parseAt([], historyWithUncheckedItems, json);
  return {
    ownerPublicKey,
    entries: entries.map((entry, index) => parseAt(['entries', index], logEntry, entry)),
    keyNames: parseNames('keyNames', keyNames),
    agentKeys: parseNames('agentKeys', agentKeys),
    files: files.map((file, index) => parseWitnessedFile(file, index)),
    events: events.flatMap((event, index) =>
      isOfLaterRelease(event) ? [] : parseAt(['events', index], recordedEvent, event),
    ),
  };
}

async function checkSignatures(ownerPublicKey: string, entries: LogEntry[], onProgress: OnProgress): Promise<void> {
  for (const [index, { message, signature }] of entries.entries()) {
    if (index % SIGNATURES_PER_REPORT === 0) onProgress({ done: index, total: entries.length });
    if (!(await isSignedBy(ownerPublicKey, message, signature))) {
      throw refusal(`Entry ${index + 1} of this file was not signed by your owner key, so the file has been changed.`);
    }
  }
}

/** Refuses the whole file unless every signature in it is this owner key's. */
export async function readHistory(
  { file, ownerPublicKey }: { file: Blob; ownerPublicKey: string },
  onProgress: OnProgress,
): Promise<History> {
  const history = parseHistory(await readJson(await unzipped(file)));
  if (history.ownerPublicKey !== ownerPublicKey) throw refusal('This history belongs to another organisation’s keys.');
  await checkSignatures(ownerPublicKey, history.entries, onProgress);
  return history;
}
