import { withKeys } from './internal/boxes.ts';
import type { PasskeyCredential, VaultRecord } from './record.ts';

/** A vault code or a passkey's answer, held as a key that cannot be exported. */
export type Secret =
  { kind: 'code'; material: CryptoKey } | { kind: 'passkey'; material: CryptoKey; credential: PasskeyCredential };

/** A record with a secret that opens it. It holds no key bytes, yet it can sign: keep it for one user action only. */
export interface Unlocked {
  record: VaultRecord;
  secret: Secret;
  /** Epoch milliseconds. An action that was left open on an unattended screen stops working then. */
  until: number;
}

const LIFETIME = 15 * 60_000;

/** Unproved: a wrong secret shows itself at first use. For a caller that uses it at once. */
export function withSecret(record: VaultRecord, secret: Secret): Unlocked {
  return { record, secret, until: Date.now() + LIFETIME };
}

/** Proves that the secret opens the record and that the keys inside are the ones it names. */
export function unlock(record: VaultRecord, secret: Secret): Promise<Unlocked> {
  const unlocked = withSecret(record, secret);
  return withKeys(unlocked, async () => unlocked);
}
