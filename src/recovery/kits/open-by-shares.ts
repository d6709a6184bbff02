import { isVaultError, type VaultRecord } from '../../vault/format.ts';
import { combineShares, type Secret, type Share, type Unlocked } from '../../vault/secrets.ts';
import { unlockOrMend } from '../unlock-or-mend.ts';

/** Every way to choose `size` of the items. */
function combinations<Item>(items: Item[], size: number): Item[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, index) => combinations(items.slice(index + 1), size - 1).map((rest) => [item, ...rest]));
}

/** Null where the secret is wrong or the record is damaged. */
export async function tryUnlock(record: VaultRecord, secret: Secret): Promise<Unlocked | null> {
  try {
    return await unlockOrMend(record, secret);
  } catch (error) {
    if (isVaultError(error, 'wrong-code') || isVaultError(error, 'damaged')) return null;
    throw error;
  }
}

/** Tries every combination of shares, so that a spare share can make up for one that is wrong despite its checksum. */
export async function openAnyRecord(
  records: VaultRecord[],
  shares: Share[],
  threshold: number,
): Promise<Unlocked | null> {
  for (const combination of combinations(shares, threshold)) {
    const secret = await combineShares(combination);
    for (const record of records) {
      const unlocked = await tryUnlock(record, secret);
      if (unlocked) return unlocked;
    }
  }
  return null;
}

/** A share that is in no combination that opens the record. */
export async function findWrongShare(
  record: VaultRecord,
  shares: Share[],
  threshold: number,
): Promise<Share | undefined> {
  const unproved = new Set(shares);
  for (const combination of combinations(shares, threshold)) {
    if (!combination.some((share) => unproved.has(share))) continue;
    if (!(await tryUnlock(record, await combineShares(combination)))) continue;
    for (const share of combination) unproved.delete(share);
  }
  return [...unproved][0];
}
