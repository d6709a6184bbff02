// The schema of the record that docs/vault.md describes. The stored vault and the recovery file are both this record.
import { etc } from '@noble/ed25519';
import * as z from 'zod/mini';
import { fromBase64, sha256, utf8 } from './bytes.ts';
import { VaultError } from './errors.ts';

export const MAX_FILE_BYTES = 1024 * 1024;
export const MAX_SLOTS = 64;

/** Unpadded base64url that decodes to this many bytes, or to at least one if no length is given. */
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
/** Text that only labels something. A damaged label is read as empty, so that it cannot lock the admin out. */
export const labelText = z.catch(z.string(), '');

const slotFields = { label: labelText, created: labelText, salt: base64(32), iv: base64(12), ciphertext: base64(48) };
/** A shares slot is opened in the same way as a code slot. Its members about the set of kits are parsed in slots.ts. */
const codeOrSharesSlot = z.object({ kind: z.literal(['code', 'shares']), ...slotFields });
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

/**
 * A slot whose `kind` is missing or is not text gets an empty one, so that it is skipped and the other slots still open.
 * The member cannot simply stay missing, because earlier releases refuse a stored record with such a slot.
 */
const anySlot = z.catch(z.looseObject({ kind: z.catch(z.string(), '') }), () => ({ kind: '' }));

/** Every object is loose, so that members and slots which this version does not know are kept as they are. */
export const vaultRecord = z.looseObject({
  type: z.literal('witnium-recovery'),
  version: z.literal(2),
  created: labelText,
  account: z.catch(z.nullable(accountLabel), null),
  ownerPublicKey: hexKey,
  signingPublicKey: hexKey,
  keys: z.looseObject({ iv: base64(12), ciphertext: base64(80) }),
  slots: z.array(anySlot).check(z.refine((slots) => slots.some(({ kind }) => kind !== ''))),
});

export type VaultRecord = z.infer<typeof vaultRecord>;
export type AccountLabel = z.infer<typeof accountLabel>;
/** AES-256-GCM output, with the tag at the end of the ciphertext. */
export type Box = { iv: string; ciphertext: string };
export type PasskeySlot = z.infer<typeof passkeySlot>;
export type KnownSlot = z.infer<typeof codeOrSharesSlot> | PasskeySlot;
export type PasskeyCredential = Pick<PasskeySlot, 'credentialId' | 'rpId' | 'transports'>;

/** The slots that this version can use. One that does not parse is passed over, so that the others still open. */
export function knownSlots(record: VaultRecord): KnownSlot[] {
  return record.slots.flatMap((slot) => {
    const schema = slot.kind === 'passkey' ? passkeySlot : codeOrSharesSlot;
    return schema.safeParse(slot).data ?? [];
  });
}

/** JSON in ASCII only, so that no editor's or mail program's choice of code page can change it. */
export function recordText(record: object, indent: number): string {
  return JSON.stringify(record, null, indent).replace(
    /[\u007f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The text of the recovery file. Throws for a record that a reader would refuse, so none is ever stored or saved. */
export function recoveryFileText(record: VaultRecord): string {
  if (record.slots.length <= MAX_SLOTS) {
    // The file is indented for people to read, unless it fits the limit only without indentation.
    for (const indent of [2, 0]) {
      const text = `${recordText(record, indent)}\n`;
      if (text.length <= MAX_FILE_BYTES) return text;
    }
  }
  throw new VaultError('too-large');
}

/** Whether only shares open this record, as is the case for the copy in a kit. */
export function isKit({ slots }: VaultRecord): boolean {
  return slots.every(({ kind }) => kind === 'shares');
}

/** Everything about a slot that decides whether it opens, as text to compare. */
export function slotIdentity(slot: KnownSlot): string {
  const credential = slot.kind === 'passkey' ? [slot.credentialId, slot.rpId] : '';
  return [slot.salt, slot.iv, slot.ciphertext, credential].join();
}

/** Text that is equal for two records if they have the same set of kits. */
export function teamIdentity({ slots }: VaultRecord): string {
  const sharesSlots = slots.filter(({ kind }) => kind === 'shares');
  return JSON.stringify(sharesSlots, ['setId', 'threshold', 'salt', 'iv', 'ciphertext']);
}

/** Text that is equal for two records if they have the same keys, codes and passkeys, and equally many slots. */
function identityWithoutTeam(record: VaultRecord): string {
  const { ownerPublicKey, signingPublicKey, keys, slots } = record;
  const codesAndPasskeys = knownSlots(record).filter(({ kind }) => kind !== 'shares');
  const slotIdentities = codesAndPasskeys.map(slotIdentity).sort();
  return JSON.stringify([ownerPublicKey, signingPublicKey, keys.iv, keys.ciphertext, slots.length, slotIdentities]);
}

/** Whether two records hold the same keys, and open with the same codes, passkeys and kits. Labels do not count. */
export function sameVault(one: VaultRecord, other: VaultRecord): boolean {
  return identityWithoutTeam(one) === identityWithoutTeam(other) && teamIdentity(one) === teamIdentity(other);
}

/**
 * Browsers have stored this digest as the proof of a backup, so it must not change between releases. It cannot tell one
 * set of kits from another, which is why `notesToStore` in store.ts empties the proof when the set changes.
 */
export async function recordDigest(record: VaultRecord): Promise<string> {
  return etc.bytesToHex(await sha256(utf8(identityWithoutTeam(record))));
}
