// Mends single members of a record, where their format shows what they were: a line break that became a space, a dash
// that an editor made typographic, a hyphen that a PDF reader dropped. A value in the right format is never touched.
import { MAX_SLOTS } from '../../vault/format.ts';
import { KEYS_LENGTHS, restoreDroppedHyphens, SLOT_LENGTHS, withHyphenAnywhere } from './hyphens.ts';

type Members = Record<string, unknown>;

/** WebAuthn allows a credential id of 1,023 bytes, which is this long in base64. */
const LONGEST_VALUE = 1364;
const LONGEST_HOST_NAME = 253;

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const HEX = /^(0x)?[\da-f]+$/i;
const base64OfLength = (length: number): RegExp => new RegExp(`^[\\w-]{${length}}$`);

/** These formats have their hyphens in fixed places, so a dropped one can be put back without further evidence. */
const HYPHENATED_FORMATS = new Map(
  Object.entries({ type: /^witnium-recovery$/, created: /^\d{4}-\d\d-\d\dT[\d:.]+Z$/, orgId: UUID, userId: UUID }),
);
const OTHER_FORMATS = new Map(
  Object.entries({
    version: /^\d+$/,
    kind: /^(code|passkey|shares)$/,
    email: /^[\w.+'-]+@[\w.-]+$/,
    rpId: /^[\w.-]+$/,
    credentialId: /^[\w-]+$/,
    contractAddress: HEX,
    contractVersion: /^[\d.]+$/,
    ownerPublicKey: HEX,
    ownerPrivateKey: HEX,
    signingPublicKey: HEX,
    signingPrivateKey: HEX,
    setId: HEX,
  }),
);
const KNOWN_NAMES = new Set([
  ...HYPHENATED_FORMATS.keys(),
  ...OTHER_FORMATS.keys(),
  ...'account record orgName keys slots label salt iv ciphertext transports threshold holders'.split(' '),
]);

function isObject(value: unknown): value is Members {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isRecordLike(json: unknown): json is Members {
  return isObject(json) && json.type === 'witnium-recovery';
}

/** What a value may have been before an editor changed it. A long dash may stand for one hyphen or for two. */
function possibleOriginals(value: string): string[] {
  const cleaned = value
    .replace(/\s|[\u00ad\u200b\u2060\ufeff]|<mailto:[^<>]*>/g, '')
    .replace(/[\u2010-\u2012\u2212]/g, '-');
  return [value, cleaned.replace(/[–—]/g, '-'), cleaned.replace(/[–—]/g, '--')];
}

function firstInFormat(candidates: string[], format: RegExp): string | undefined {
  return candidates.find((candidate) => format.test(candidate));
}

/** A value that cannot be mended comes back as it is. */
function mendValue(name: string, value: string, base64Length: number | undefined): string {
  if (value.length > LONGEST_VALUE) return value;
  const candidates = possibleOriginals(value);
  if (base64Length) {
    // A value that is still one character short is cleaned too, so that its hyphen can be searched for later.
    const whole = firstInFormat(candidates, base64OfLength(base64Length));
    return whole ?? firstInFormat(candidates, base64OfLength(base64Length - 1)) ?? value;
  }
  const hyphenatedFormat = HYPHENATED_FORMATS.get(name);
  if (hyphenatedFormat) {
    if (hyphenatedFormat.test(value)) return value;
    const withHyphens = candidates.flatMap((candidate) => [candidate, ...withHyphenAnywhere(candidate)]);
    return firstInFormat(withHyphens, hyphenatedFormat) ?? value;
  }
  const format = OTHER_FORMATS.get(name);
  return format ? (firstInFormat(candidates, format) ?? value) : value;
}

/** Takes the spaces out of known names, and mends the string values. */
function mendObject(members: Members, base64Lengths: Record<string, number> = {}): Members {
  const lengthOf = new Map(Object.entries(base64Lengths));
  const mended = new Map<string, unknown>();
  for (const [writtenName, value] of Object.entries(members)) {
    const withoutSpaces = writtenName.replace(/\s/g, '');
    const isNameUnused = !(withoutSpaces in members) && !mended.has(withoutSpaces);
    const name = KNOWN_NAMES.has(withoutSpaces) && isNameUnused ? withoutSpaces : writtenName;
    mended.set(name, typeof value === 'string' ? mendValue(name, value, lengthOf.get(name)) : value);
  }
  return Object.fromEntries(mended);
}

/** Credential ids come in many lengths, but have an even number of bytes. Any other length suggests a lost character. */
function isCredentialIdShort(id: string): boolean {
  const isImpossibleInBase64 = id.length % 4 === 1;
  const bytes = Math.floor((id.length * 3) / 4);
  return id.length < LONGEST_VALUE && (isImpossibleInBase64 || bytes % 2 === 1);
}

/** The names of the slot's members that seem to be one character short. */
function shortMembers(slot: Members): string[] {
  const short = Object.entries(SLOT_LENGTHS).filter(([name, length]) => {
    const value = slot[name];
    return typeof value === 'string' && value.length === length - 1;
  });
  const names = short.map(([name]) => name);
  const { credentialId } = slot;
  return typeof credentialId === 'string' && isCredentialIdShort(credentialId) ? [...names, 'credentialId'] : names;
}

/** Some tools put quotes around every value. */
function unquoteNumber(value: unknown): unknown {
  return typeof value === 'string' && /^\d+(\.0)?$/.test(value) ? Number(value) : value;
}

/** A passkey works only on its own site, so the page's address shows where that name has a hyphen. */
function mendRpId(rpId: string): string {
  const host = `.${globalThis.location?.hostname}`;
  return withHyphenAnywhere(rpId).find((candidate) => host.endsWith(`.${candidate}`)) ?? rpId;
}

/**
 * Only a slot's own secret can prove where a lost hyphen goes, and there is no secret yet. So a hyphen is put back only
 * if the result is among `valuesFromLineLengths`, which are the record's strings as `restoreDroppedHyphens` mends them.
 */
function mendSlot(written: Members, valuesFromLineLengths: () => Set<string>): Members {
  const slot = mendObject(written, SLOT_LENGTHS);
  for (const name of shortMembers(slot)) {
    const value = String(slot[name]);
    slot[name] = withHyphenAnywhere(value).find((candidate) => valuesFromLineLengths().has(candidate)) ?? value;
  }
  const { label, rpId, transports, threshold } = slot;
  if (slot.kind === 'shares' && 'threshold' in slot) slot.threshold = unquoteNumber(threshold);
  if (typeof label === 'string') slot.label = label.replace(/^Vault ?code ?(?=\d$)/, 'Vault code ');
  if (typeof rpId === 'string' && rpId.length <= LONGEST_HOST_NAME) slot.rpId = mendRpId(rpId);
  if (Array.isArray(transports)) {
    slot.transports = transports.map((transport: unknown) => (transport === 'smartcard' ? 'smart-card' : transport));
  }
  return slot;
}

/** The schema refuses `keys` of the wrong length. So a lost hyphen is put in front, and mend-unlock.ts finds its place. */
function mendKeys(written: Members): Members {
  const keys = mendObject(written, KEYS_LENGTHS);
  for (const [name, length] of Object.entries(KEYS_LENGTHS)) {
    const value = keys[name];
    if (typeof value === 'string' && value.length === length - 1) keys[name] = `-${value}`;
  }
  return keys;
}

/** `text` is what the JSON was parsed from. Anything but a record comes back as it is. */
export function mendMembers(json: unknown, text: string): unknown {
  const record = isObject(json) ? mendObject(json) : undefined;
  if (!isRecordLike(record)) return json;
  let cachedValues: Set<string> | undefined;
  const valuesFromLineLengths = (): Set<string> => (cachedValues ??= new Set(restoreDroppedHyphens(text).split('"')));

  const { version, keys, slots } = record;
  if ('version' in record) record.version = unquoteNumber(version);
  // Version 2 has its labels under `account`, and version 1 has everything under `record`.
  for (const name of ['account', 'record']) {
    const members = record[name];
    if (isObject(members)) record[name] = mendObject(members);
  }
  if (isObject(keys)) record.keys = mendKeys(keys);
  if (Array.isArray(slots) && slots.length <= MAX_SLOTS) {
    record.slots = slots.map((slot: unknown) => (isObject(slot) ? mendSlot(slot, valuesFromLineLengths) : slot));
  }
  return record;
}
