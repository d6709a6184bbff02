// The encryption of docs/vault.md. A secret opens a slot, the slot holds the data key, and the data key opens the two
// ed25519 seeds. Key bytes pass through here, so nothing outside vault/ may import this file.
import { etc, getPublicKeyAsync } from '@noble/ed25519';
import type { ApprovedWith } from '../format/approved-with.ts';
import { fromBase64, randomBytes, toBase64, utf8, zeroAfter, type Bytes } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { knownSlots, type Box, type KnownSlot, type VaultRecord } from '../format/record.ts';
import { deriveSlotKey, type Secret } from './secret.ts';

/** The length of the data key and of each seed. */
export const KEY_BYTES = 32;

/** A record with a secret that opens it. It holds no key bytes, yet it can sign, so keep it for one user action only. */
export interface Unlocked {
  readonly record: VaultRecord;
  readonly secret: Secret;
  readonly approvedWith: ApprovedWith;
}

/** A record and a secret that has yet to be tried on it. */
export type Opening = Pick<Unlocked, 'record' | 'secret'>;
type PublicKeys = Pick<VaultRecord, 'ownerPublicKey' | 'signingPublicKey'>;
export type SealedKeys = PublicKeys & { keys: Box };

interface OpenKeys {
  dataKey: Bytes;
  ownerSeed: Bytes;
  signingSeed: Bytes;
}

async function encrypt(key: CryptoKey, plaintext: Bytes, context: string): Promise<Box> {
  const iv = randomBytes(12);
  const sealed = await crypto.subtle.encrypt({ name: 'AES-GCM', iv, additionalData: utf8(context) }, key, plaintext);
  return { iv: toBase64(iv), ciphertext: toBase64(new Uint8Array(sealed)) };
}

/** Null means that the key is wrong or that the box was changed. AES-GCM cannot tell the two apart. */
async function decrypt(key: CryptoKey, box: Box, context: string): Promise<Bytes | null> {
  const algorithm = { name: 'AES-GCM', iv: fromBase64(box.iv), additionalData: utf8(context) };
  return crypto.subtle.decrypt(algorithm, key, fromBase64(box.ciphertext)).then(
    (plaintext) => new Uint8Array(plaintext),
    () => null,
  );
}

function importDataKey(dataKey: Bytes): Promise<CryptoKey> {
  return crypto.subtle.importKey('raw', dataKey, 'AES-GCM', false, ['encrypt', 'decrypt']);
}

// These are the boxes' additional data. They tie a box to its public keys, so it cannot be moved to another record.
const slotContext = (ownerPublicKey: string): string => `witnium-vault/2/slot/${ownerPublicKey}`;
const keysContext = (keys: PublicKeys): string =>
  `witnium-vault/2/keys/${keys.ownerPublicKey}/${keys.signingPublicKey}`;

export async function publicKeyOf(seed: Uint8Array): Promise<string> {
  return etc.bytesToHex(await getPublicKeyAsync(seed));
}

async function publicKeysOf({ ownerSeed, signingSeed }: OpenKeys): Promise<PublicKeys> {
  return { ownerPublicKey: await publicKeyOf(ownerSeed), signingPublicKey: await publicKeyOf(signingSeed) };
}

export async function sealKeys(keys: OpenKeys): Promise<SealedKeys> {
  const publicKeys = await publicKeysOf(keys);
  return zeroAfter(new Uint8Array(2 * KEY_BYTES), async (seeds) => {
    seeds.set(keys.ownerSeed);
    seeds.set(keys.signingSeed, KEY_BYTES);
    return { ...publicKeys, keys: await encrypt(await importDataKey(keys.dataKey), seeds, keysContext(publicKeys)) };
  });
}

export async function sealSlot(
  ownerPublicKey: string,
  dataKey: Bytes,
  secret: Secret,
  label: string,
): Promise<KnownSlot> {
  const salt = randomBytes(32);
  const box = await encrypt(await deriveSlotKey(secret, salt), dataKey, slotContext(ownerPublicKey));
  const slot = { label, created: new Date().toISOString(), salt: toBase64(salt), ...box };
  return secret.kind === 'passkey'
    ? { kind: 'passkey', ...secret.credential, ...slot }
    : { kind: secret.kind, ...slot };
}

function whyNoSlotOpened({ record, secret }: Opening): VaultError {
  const isOfSecretsKind = ({ kind }: { kind: string }): boolean => kind === secret.kind;
  const readable = knownSlots(record);
  // The slot that this secret belongs to may be one that no longer parses.
  const hasDamagedSlotOfKind = readable.filter(isOfSecretsKind).length < record.slots.filter(isOfSecretsKind).length;
  if (hasDamagedSlotOfKind) return new VaultError('damaged');
  if (secret.kind === 'passkey') return new VaultError('passkey-mismatch');
  // The name is not authenticated, so it may be long or hold control characters.
  const name = record.account?.orgName?.replace(/\p{C}/gu, '').slice(0, 80);
  const message =
    readable.length === record.slots.length
      ? `That code does not open ${name ? `${name}’s` : 'these'} keys. It may be from an older or newer set of codes, or for another organisation. If it should work, try another of your codes.`
      : 'That code opens nothing that can be read here. Part of this copy of the keys was changed, or comes from a newer dashboard. Try another code or another file.';
  return new VaultError('wrong-code', message);
}

async function openSlot({ record, secret }: Opening): Promise<{ slot: KnownSlot; dataKey: Bytes }> {
  for (const slot of knownSlots(record).filter(({ kind }) => kind === secret.kind)) {
    const slotKey = await deriveSlotKey(secret, fromBase64(slot.salt));
    const dataKey = await decrypt(slotKey, slot, slotContext(record.ownerPublicKey));
    if (dataKey) return { slot, dataKey };
  }
  throw whyNoSlotOpened({ record, secret });
}

/** The only place where private keys are decrypted. They are zeroed as soon as `work` ends. */
export async function withKeys<Result>(
  { record, secret }: Opening,
  work: (keys: OpenKeys, slot: KnownSlot) => Promise<Result>,
): Promise<Result> {
  const { slot, dataKey } = await openSlot({ record, secret });
  return zeroAfter(dataKey, async () => {
    // A slot opened, so the secret was right: any failure from here on is damage.
    const seeds = await decrypt(await importDataKey(dataKey), record.keys, keysContext(record));
    if (!seeds) throw new VaultError('damaged');
    return zeroAfter(seeds, async () => {
      const keys = { dataKey, ownerSeed: seeds.subarray(0, KEY_BYTES), signingSeed: seeds.subarray(KEY_BYTES) };
      const derived = await publicKeysOf(keys);
      if (derived.ownerPublicKey !== record.ownerPublicKey) throw new VaultError('damaged');
      if (derived.signingPublicKey !== record.signingPublicKey) throw new VaultError('damaged');
      return work(keys, slot);
    });
  });
}

/** Proves that the secret opens the record, and that the keys inside are the ones that the record names. */
export function unlock(record: VaultRecord, secret: Secret): Promise<Unlocked> {
  return withKeys({ record, secret }, async (_keys, { kind, label }) => ({
    record,
    secret,
    approvedWith: { kind, label },
  }));
}
