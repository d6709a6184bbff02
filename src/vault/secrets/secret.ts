import type { PasskeyCredential, VaultRecord } from '../format/record.ts';

/** A vault code, a passkey's answer or what shares combine to, held as a key that cannot be exported. */
export type Secret =
  | { kind: 'code' | 'shares'; material: CryptoKey }
  | { kind: 'passkey'; material: CryptoKey; credential: PasskeyCredential };

/** A record with a secret that opens it. It holds no key bytes, yet it can sign: keep it for one user action only. */
export interface Unlocked {
  record: VaultRecord;
  secret: Secret;
  /** Epoch milliseconds. An action that was left open on an unattended screen stops working then. */
  until: number;
}
