import type { VaultRecord } from '../vault/format.ts';

/** What to call a record's organisation on a screen or on paper. It is empty if the record does not say. */
export function orgNameOf({ account }: VaultRecord): string {
  return account?.orgName ?? account?.email ?? '';
}
