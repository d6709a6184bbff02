// The encryption of docs/vault.md. Key bytes pass through here, so nothing outside vault/ may import it.
import { etc, getPublicKeyAsync } from '@noble/ed25519';
import { fromBase64, randomBytes, toBase64, utf8, zeroAfter, type Bytes } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { knownSlots, type Box, type KnownSlot, type VaultRecord } from '../format/record.ts';
import type { Secret, Unlocked } from './secret.ts';

type PublicKeys = Pick<VaultRecord, 'ownerPublicKey' | 'signingPublicKey'>;
export type SealedKeys = PublicKeys & { keys: Box };

export interface OpenKeys {
  dataKey: Bytes;
  ownerSeed: Bytes;
  signingSeed: Bytes;
}

async function seal(key: CryptoKey, plaintext: Bytes, context: string): Promise<Box> {
  const iv = randomBytes(12);
  const sealed = await crypto.subtle.encrypt({ name: 'AES-GCM', iv, additionalData: utf8(context) }, key, plaintext);
  return { iv: toBase64(iv), ciphertext: toBase64(new Uint8Array(sealed)) };
}

async function open(key: CryptoKey, box: Box, context: string): Promise<Bytes | null> {
  const algorithm = { name: 'AES-GCM', iv: fromBase64(box.iv), additionalData: utf8(context) };
  return crypto.subtle.decrypt(algorithm, key, fromBase64(box.ciphertext)).then(
    (plaintext) => new Uint8Array(plaintext),
    () => null,
  );
}

function importDataKey(dataKey: Bytes): Promise<CryptoKey> {
  return crypto.subtle.importKey('raw', dataKey, 'AES-GCM', false, ['encrypt', 'decrypt']);
}

function slotKey({ kind, material }: Secret, salt: Bytes): Promise<CryptoKey> {
  const hkdf = { name: 'HKDF', hash: 'SHA-256', salt, info: utf8(`witnium-vault/2/${kind}`) };
  return crypto.subtle.deriveKey(hkdf, material, { name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt']);
}

const slotContext = (ownerPublicKey: string): string => `witnium-vault/2/slot/${ownerPublicKey}`;
const keysContext = (keys: PublicKeys): string =>
  `witnium-vault/2/keys/${keys.ownerPublicKey}/${keys.signingPublicKey}`;

/** Takes the bytes over: they are zeroed, and live on only inside a key that cannot be exported. */
export function importMaterial(bytes: Bytes): Promise<CryptoKey> {
  return zeroAfter(bytes, () => crypto.subtle.importKey('raw', bytes, 'HKDF', false, ['deriveKey']));
}

export async function publicKeyOf(seed: Uint8Array): Promise<string> {
  return etc.bytesToHex(await getPublicKeyAsync(seed));
}

async function publicKeysOf({ ownerSeed, signingSeed }: OpenKeys): Promise<PublicKeys> {
  return { ownerPublicKey: await publicKeyOf(ownerSeed), signingPublicKey: await publicKeyOf(signingSeed) };
}

export async function sealKeys(keys: OpenKeys): Promise<SealedKeys> {
  const publicKeys = await publicKeysOf(keys);
  return zeroAfter(new Uint8Array(64), async (seeds) => {
    seeds.set(keys.ownerSeed);
    seeds.set(keys.signingSeed, 32);
    return { ...publicKeys, keys: await seal(await importDataKey(keys.dataKey), seeds, keysContext(publicKeys)) };
  });
}

export async function sealSlot(
  ownerPublicKey: string,
  dataKey: Bytes,
  secret: Secret,
  label: string,
): Promise<KnownSlot> {
  const salt = randomBytes(32);
  const box = await seal(await slotKey(secret, salt), dataKey, slotContext(ownerPublicKey));
  const slot = { label, created: new Date().toISOString(), salt: toBase64(salt), ...box };
  return secret.kind === 'passkey'
    ? { kind: 'passkey', ...secret.credential, ...slot }
    : { kind: secret.kind, ...slot };
}

async function openDataKey({ record, secret }: Unlocked): Promise<Bytes> {
  const known = knownSlots(record);
  const candidates = known.filter((slot) => slot.kind === secret.kind);
  for (const slot of candidates) {
    const dataKey = await open(await slotKey(secret, fromBase64(slot.salt)), slot, slotContext(record.ownerPublicKey));
    if (dataKey) return dataKey;
  }
  // The slot that this secret belongs to may be one that no longer parses.
  if (candidates.length < record.slots.filter(({ kind }) => kind === secret.kind).length)
    throw new VaultError('damaged');
  if (secret.kind === 'passkey') throw new VaultError('passkey-mismatch');
  if (known.length === record.slots.length) throw new VaultError('wrong-code');
  throw new VaultError(
    'wrong-code',
    'This code is typed correctly, but it opens nothing that can be read here. Part of this copy of the keys was changed, or comes from a newer dashboard. Try another code or another file.',
  );
}

/** The only place where private keys come out of a record. They exist for the length of `work`. */
export async function withKeys<Result>(unlocked: Unlocked, work: (keys: OpenKeys) => Promise<Result>): Promise<Result> {
  const { record, until } = unlocked;
  if (Date.now() > until) throw new VaultError('unlock-expired');
  return zeroAfter(await openDataKey(unlocked), async (dataKey) => {
    // A slot opened, so the secret was right: any failure from here on is damage.
    const seeds = await open(await importDataKey(dataKey), record.keys, keysContext(record));
    if (!seeds) throw new VaultError('damaged');
    return zeroAfter(seeds, async () => {
      const keys = { dataKey, ownerSeed: seeds.subarray(0, 32), signingSeed: seeds.subarray(32) };
      if (keysContext(await publicKeysOf(keys)) !== keysContext(record)) throw new VaultError('damaged');
      return work(keys);
    });
  });
}
