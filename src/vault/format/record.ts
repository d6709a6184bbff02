import { etc } from '@noble/ed25519';
import * as z from 'zod/mini';
import { fromBase64, sha256, utf8 } from './bytes.ts';
import { VaultError } from './errors.ts';

export const MAX_FILE_BYTES = 1024 * 1024;
export const MAX_SLOTS = 64;

function base64(length?: number): z.ZodMiniString<string> {
  return z.string().check(
    z.refine((text) => {
      try {
        const bytes = fromBase64(text);
        return length ? bytes.length === length : bytes.length > 0;
      } catch {
        return false;
      }
    }),
  );
}

export const hexKey = z.string().check(z.toLowerCase(), z.regex(/^[0-9a-f]{64}$/));
/** Text that only labels something. Damage to it must not stand between an admin and the keys. */
export const labelText = z.catch(z.string(), '');

const slotFields = { label: labelText, created: labelText, salt: base64(32), iv: base64(12), ciphertext: base64(48) };
/** Opening a shares slot needs no more than opening a code's. What it says about its set is read in team/sets.ts. */
const typedSlot = z.object({ kind: z.literal(['code', 'shares']), ...slotFields });
const passkeySlot = z.object({
  kind: z.literal('passkey'),
  ...slotFields,
  credentialId: base64(),
  rpId: z.string(),
  transports: z.catch(z.array(z.string()), []),
});

const accountLabel = z.looseObject({
  email: labelText,
  orgId: labelText,
  userId: labelText,
  contractAddress: labelText,
  contractVersion: labelText,
  orgName: z.optional(labelText),
});

/** Loose throughout: members and slots that this version does not know are carried along untouched. */
export const vaultRecord = z.looseObject({
  type: z.literal('witnium-recovery'),
  version: z.literal(2),
  created: labelText,
  account: z.catch(z.nullable(accountLabel), null),
  ownerPublicKey: hexKey,
  signingPublicKey: hexKey,
  keys: z.looseObject({ iv: base64(12), ciphertext: base64(80) }),
  slots: z.array(z.looseObject({ kind: z.string() })).check(z.minLength(1)),
});

export type VaultRecord = z.infer<typeof vaultRecord>;
export type AccountLabel = z.infer<typeof accountLabel>;
export type Box = { iv: string; ciphertext: string };
export type PasskeySlot = z.infer<typeof passkeySlot>;
export type KnownSlot = z.infer<typeof typedSlot> | PasskeySlot;
export type PasskeyCredential = Pick<PasskeySlot, 'credentialId' | 'rpId' | 'transports'>;

/** The slots that this version can use. One that does not parse is passed over, so that the others still open. */
export function knownSlots(record: VaultRecord): KnownSlot[] {
  return record.slots.flatMap((slot) => (slot.kind === 'passkey' ? passkeySlot : typedSlot).safeParse(slot).data ?? []);
}

/** ASCII only, so that no editor's or mail program's choice of code page can change it. */
export function recordText(record: object, indent: number): string {
  return JSON.stringify(record, null, indent).replace(
    /[\u007f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The text of the recovery file. Throws for a record that a reader would refuse, so none is ever stored or saved. */
export function recoveryFileText(record: VaultRecord): string {
  if (record.slots.length <= MAX_SLOTS) {
    for (const indent of [2, 0]) {
      const text = `${recordText(record, indent)}\n`;
      if (text.length <= MAX_FILE_BYTES) return text;
    }
  }
  throw new VaultError('too-large');
}

/** Everything about a slot that decides whether it opens. */
export function slotIdentity(slot: KnownSlot): string {
  return [slot.salt, slot.iv, slot.ciphertext, slot.kind === 'passkey' ? [slot.credentialId, slot.rpId] : ''].join();
}

function recordIdentity(record: VaultRecord): string {
  const { ownerPublicKey, signingPublicKey, keys, slots } = record;
  const ways = knownSlots(record)
    .filter(({ kind }) => kind !== 'shares')
    .map(slotIdentity)
    .sort();
  return JSON.stringify([ownerPublicKey, signingPublicKey, keys.iv, keys.ciphertext, slots.length, ways]);
}

/** Everything about a record's shares slots that decides whether they open. */
export function teamIdentity({ slots }: VaultRecord): string {
  return JSON.stringify(
    slots.filter(({ kind }) => kind === 'shares'),
    ['setId', 'threshold', 'salt', 'iv', 'ciphertext'],
  );
}

/** Whether only shares open this record. */
export function isKit({ slots }: VaultRecord): boolean {
  return slots.every(({ kind }) => kind === 'shares');
}

/** Whether two records hold the same keys behind the same ways in. Labels do not count. */
export function sameVault(one: VaultRecord, other: VaultRecord): boolean {
  return recordIdentity(one) === recordIdentity(other) && teamIdentity(one) === teamIdentity(other);
}

/**
 * Stored as the proof of a backup, so it must not change between releases. The first release counted a shares slot without
 * reading it, and so does this: `writeEntry` voids the proof when a set changes.
 */
export async function recordDigest(record: VaultRecord): Promise<string> {
  return etc.bytesToHex(await sha256(utf8(recordIdentity(record))));
}
