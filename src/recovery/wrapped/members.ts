// Mends single members, where their form shows what they were: a break that became a space, a dash that an editor
// made typographic, a hyphen that a PDF reader dropped. A value that has its right form is never touched.
import { MAX_SLOTS } from '../../vault/format.ts';
import { KEYS_LENGTHS, SLOT_LENGTHS, withDroppedHyphens, withHyphenAnywhere } from './hyphens.ts';

type Members = Record<string, unknown>;

/** WebAuthn allows a credential id of 1,023 bytes. */
const LONGEST_VALUE = 1364;

const TYPE = /^witnium-recovery$/;
const TIME = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const HEX = /^(0x)?[\da-f]+$/i;
const base64 = (length: number): RegExp => new RegExp(`^[\\w-]{${length}}$`);

/** Members whose form has room for a hyphen in one place only. */
const FIXED_FORMS = new Map(Object.entries({ type: TYPE, created: TIME, orgId: UUID, userId: UUID }));
const OTHER_FORMS = new Map(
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
const NAMES = new Set([
  ...FIXED_FORMS.keys(),
  ...OTHER_FORMS.keys(),
  ...'account record orgName keys slots label salt iv ciphertext transports threshold holders'.split(' '),
]);

const isMembers = (value: unknown): value is Members => typeof value === 'object' && !!value && !Array.isArray(value);

export function isRecordLike(json: unknown): boolean {
  return isMembers(json) && json.type === 'witnium-recovery';
}

/** What a value may have been before spaces came into it. An editor makes a long dash of one hyphen or of two. */
function readings(value: string): string[] {
  const squeezed = value
    .replace(/\s|[\u00ad\u200b\u2060\ufeff]|<mailto:[^<>]*>/g, '')
    .replace(/[\u2010-\u2012\u2212]/g, '-');
  return [value, squeezed.replace(/[–—]/g, '-'), squeezed.replace(/[–—]/g, '--')];
}

function mendValue(name: string, value: string, length: number | undefined): string {
  const fixed = FIXED_FORMS.get(name);
  const form = length ? base64(length) : (fixed ?? OTHER_FORMS.get(name));
  if (!form || form.test(value) || value.length > LONGEST_VALUE) return value;
  const tries = readings(value);
  const whole = (fixed ? tries.flatMap((one) => [one, ...withHyphenAnywhere(one)]) : tries).find((one) =>
    form.test(one),
  );
  return whole ?? (length ? tries.find((one) => base64(length - 1).test(one)) : undefined) ?? value;
}

function mendObject(members: Members, lengths: Record<string, number> = {}): Members {
  const sizes = new Map(Object.entries(lengths));
  return Object.fromEntries(
    Object.entries(members).map(([written, value]) => {
      const squeezed = written.replace(/\s/g, '');
      const name = NAMES.has(squeezed) && !(squeezed in members) ? squeezed : written;
      return [name, typeof value === 'string' ? mendValue(name, value, sizes.get(name)) : value];
    }),
  );
}

/** Only a slot's own secret can prove where its hyphen goes, so here one is put back only where the lines show it. */
function mendSlot(written: Members, shown: () => Set<string>): Members {
  const slot = mendObject(written, SLOT_LENGTHS);
  // Credential ids come in many lengths, but are an even number of bytes.
  const id = String(slot.credentialId).length;
  const lengths = { ...SLOT_LENGTHS, credentialId: id % 4 === 1 || ((id * 3) >> 2) % 2 ? id + 1 : 0 };
  for (const [name, length] of Object.entries(lengths)) {
    const value = slot[name];
    if (typeof value !== 'string' || value.length !== length - 1 || length > LONGEST_VALUE) continue;
    slot[name] = withHyphenAnywhere(value).find((one) => shown().has(one)) ?? value;
  }
  const { label, rpId, transports } = slot;
  if (typeof label === 'string') slot.label = label.replace(/^Vault ?code ?(?=\d$)/, 'Vault code ');
  if (typeof rpId === 'string' && rpId.length < 254) {
    const host = `.${globalThis.location?.hostname}`;
    slot.rpId = withHyphenAnywhere(rpId).find((one) => host.endsWith(`.${one}`)) ?? rpId;
  }
  if (Array.isArray(transports))
    slot.transports = transports.map((way: unknown) => (way === 'smartcard' ? 'smart-card' : way));
  return slot;
}

/** The keys' box has to be whole for a record to be read at all. Its hyphen waits in front, for `unlock` to place. */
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
  const record = isMembers(json) ? mendObject(json) : undefined;
  if (!record || !isRecordLike(record)) return json;
  let values: Set<string> | undefined;
  const shown = (): Set<string> => (values ??= new Set(withDroppedHyphens(text).split('"')));
  const { version, keys, slots } = record;
  if (typeof version === 'string' && /^\d+(\.0)?$/.test(version)) record.version = Number(version);
  for (const name of ['account', 'record']) {
    const members = record[name];
    if (isMembers(members)) record[name] = mendObject(members);
  }
  if (isMembers(keys)) record.keys = mendKeys(keys);
  if (Array.isArray(slots) && slots.length <= MAX_SLOTS) {
    record.slots = slots.map((slot: unknown) => (isMembers(slot) ? mendSlot(slot, shown) : slot));
  }
  return record;
}
