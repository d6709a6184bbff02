import type { VaultRecord } from '../format/record.ts';
import { withKeys, type Secret, type Unlocked } from './boxes.ts';

const UNLOCK_LIFETIME_MS = 15 * 60_000;

/** Like `unlock`, but the secret is not checked now. If it is wrong, the first use of the result fails. */
export function withSecret(record: VaultRecord, secret: Secret): Unlocked {
  return { record, secret, until: Date.now() + UNLOCK_LIFETIME_MS };
}

/** Proves that the secret opens the record, and that the keys inside are the ones that the record names. */
export function unlock(record: VaultRecord, secret: Secret): Promise<Unlocked> {
  const unlocked = withSecret(record, secret);
  return withKeys(unlocked, async () => unlocked);
}
