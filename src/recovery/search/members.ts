// Mends single members of a record, where their format shows what they were: a line break that became a space, or
// a dash that an editor made typographic. A value in the right format is never touched.
import { MAX_SLOTS } from '../../vault/format.ts';

export type Members = Record<string, unknown>;

/** WebAuthn allows a credential id of 1,023 bytes, which is this long in base64. */
export const LONGEST_VALUE = 1364;

/** The lengths of the base64url members. */
export const SLOT_LENGTHS = { salt: 43, iv: 16, ciphertext: 64 };
export const KEYS_LENGTHS = { iv: 16, ciphertext: 107 };

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const HEX = /^(0x)?[\da-f]+$/i;
const base64OfLength = (length: number): RegExp => new RegExp(`^[\\w-]{${length}}$`);

/** These formats have their hyphens in fixed places, so a dropped one can be put back without further evidence. */
export const HYPHENATED_FORMATS = new Map(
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

export function isObject(value: unknown): value is Members {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isRecordLike(json: unknown): json is Members {
  return isObject(json) && json.type === 'witnium-recovery';
}

/** What a value may have been before an editor changed it. A long dash may stand for one hyphen or for two. */
export function possibleOriginals(value: string): string[] {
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
  const format = HYPHENATED_FORMATS.get(name) ?? OTHER_FORMATS.get(name);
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

/** Some tools put quotes around every value. */
function unquoteNumber(value: unknown): unknown {
  return typeof value === 'string' && /^\d+(\.0)?$/.test(value) ? Number(value) : value;
}

function mendSlot(written: Members): Members {
  const slot = mendObject(written, SLOT_LENGTHS);
  if (slot.kind === 'shares' && 'threshold' in slot) slot.threshold = unquoteNumber(slot.threshold);
  if (typeof slot.label === 'string') slot.label = slot.label.replace(/^Vault ?code ?(?=\d$)/, 'Vault code ');
  return slot;
}

export function mendMembers(written: Members): Members {
  const record = mendObject(written);
  const { version, keys, slots } = record;
  if ('version' in record) record.version = unquoteNumber(version);
  // Version 2 has its labels under `account`, and version 1 has everything under `record`.
  for (const name of ['account', 'record']) {
    const members = record[name];
    if (isObject(members)) record[name] = mendObject(members);
  }
  if (isObject(keys)) record.keys = mendObject(keys, KEYS_LENGTHS);
  if (Array.isArray(slots) && slots.length <= MAX_SLOTS) {
    record.slots = slots.map((slot: unknown) => (isObject(slot) ? mendSlot(slot) : slot));
  }
  return record;
}
