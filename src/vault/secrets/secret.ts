// A vault code, a passkey's answer or what shares combine to. Callers get a handle, and the secret itself stays here.
import { utf8, zeroAfter, type Bytes } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import type { PasskeyCredential } from '../format/record.ts';

const LIFETIME_MS = 15 * 60_000;

type Source = { kind: 'code' | 'shares' } | { kind: 'passkey'; credential: PasskeyCredential };

/**
 * It works until `until`, in epoch milliseconds, which limits what can be done at an unattended screen. The time runs from
 * when the secret was given. It cannot be put off: the handle is frozen, and a copy of it opens nothing.
 */
export type Secret = Readonly<Source & { until: number }>;

const materials = new WeakMap<Secret, CryptoKey>();

/** Turns a secret's bytes into HKDF key material that cannot be exported, and zeroes them. */
export async function takeSecret(source: Source, bytes: Bytes): Promise<Secret> {
  const material = await zeroAfter(bytes, () => crypto.subtle.importKey('raw', bytes, 'HKDF', false, ['deriveKey']));
  const secret = Object.freeze({ ...source, until: Date.now() + LIFETIME_MS });
  materials.set(secret, material);
  return secret;
}

export function requireInTime({ until }: Secret): void {
  if (Date.now() > until) throw new VaultError('unlock-expired');
}

export function deriveSlotKey(secret: Secret, salt: Bytes): Promise<CryptoKey> {
  requireInTime(secret);
  const material = materials.get(secret);
  if (!material) throw new VaultError('refused');
  const hkdf = { name: 'HKDF', hash: 'SHA-256', salt, info: utf8(`witnium-vault/2/${secret.kind}`) };
  return crypto.subtle.deriveKey(hkdf, material, { name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt']);
}
