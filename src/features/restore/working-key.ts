import { supportsFeature } from '../../api/shapes.ts';
import { keyState } from '../../contract/key-state.ts';
import { queryClient } from '../../lib/query-client.ts';
import { ifInTime } from '../../lib/wait.ts';
import { accountQuery } from '../../session/session.ts';
import type { VaultRecord } from '../../vault/format.ts';

export const ACCOUNT_TIMEOUT_MS = 3000;

/** `undecided` covers both, neither, and a contract that could not be read. */
export type WorkingKey = 'stored' | 'incoming' | 'undecided';

/**
 * Which of two records has the signing key that can still sign. Their dates cannot tell, because a browser that missed a
 * rotation goes on saving newer files with the revoked key.
 */
export async function findWorkingKey(stored: VaultRecord, incoming: VaultRecord): Promise<WorkingKey> {
  if (stored.signingPublicKey === incoming.signingPublicKey) return 'undecided';
  const account = await ifInTime(queryClient.fetchQuery({ ...accountQuery, staleTime: 0 }), ACCOUNT_TIMEOUT_MS);
  if (!account || !supportsFeature(account, 'keyList')) return 'undecided';
  const works = ({ signingPublicKey }: VaultRecord): boolean => keyState(account, signingPublicKey) === 'active';
  if (works(stored) === works(incoming)) return 'undecided';
  return works(stored) ? 'stored' : 'incoming';
}
