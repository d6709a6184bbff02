import type { VaultRecord } from '../format/record.ts';
import { withKeys } from './boxes.ts';
import type { Secret, Unlocked } from './secret.ts';

const LIFETIME = 15 * 60_000;

/** Unproved: a wrong secret shows itself at first use. For a caller that uses it at once. */
export function withSecret(record: VaultRecord, secret: Secret): Unlocked {
  return { record, secret, until: Date.now() + LIFETIME };
}

/** Proves that the secret opens the record, and that the keys inside are the ones that the record names. */
export function unlock(record: VaultRecord, secret: Secret): Promise<Unlocked> {
  const unlocked = withSecret(record, secret);
  return withKeys(unlocked, async () => unlocked);
}
