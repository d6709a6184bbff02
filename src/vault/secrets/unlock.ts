import type { VaultRecord } from '../format/record.ts';
import { withKeys, type Secret, type Unlocked } from './boxes.ts';

const UNLOCK_LIFETIME_MS = 15 * 60_000;

/** Pairs a record with a secret without trying it. For a caller that uses the pair at once, where a wrong secret fails. */
export function withSecret(record: VaultRecord, secret: Secret): Unlocked {
  return { record, secret, until: Date.now() + UNLOCK_LIFETIME_MS };
}

/** Proves that the secret opens the record, and that the keys inside are the ones that the record names. */
export function unlock(record: VaultRecord, secret: Secret): Promise<Unlocked> {
  const unlocked = withSecret(record, secret);
  return withKeys(unlocked, async () => unlocked);
}
