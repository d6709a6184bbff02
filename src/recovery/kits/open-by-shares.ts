import { isVaultError, type VaultRecord } from '../../vault/format.ts';
import { combineShares, type Secret, type Share, type Unlocked } from '../../vault/secrets.ts';
import { unlockOrMend } from '../unlock-or-mend.ts';

function subsets<Item>(items: Item[], size: number): Item[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, at) => subsets(items.slice(at + 1), size - 1).map((rest) => [item, ...rest]));
}

export function unlockIfSound(record: VaultRecord, secret: Secret): Promise<Unlocked | null> {
  return unlockOrMend(record, secret).catch((error: unknown) => {
    if (!isVaultError(error, 'wrong-code') && !isVaultError(error, 'damaged')) throw error;
    return null;
  });
}

/** With more shares than it takes, one that is wrong despite its checksum cannot keep the others out. */
export async function openFirst(records: VaultRecord[], shares: Share[], need: number): Promise<Unlocked | null> {
  for (const some of subsets(shares, need)) {
    const secret = await combineShares(some);
    for (const record of records) {
      const unlocked = await unlockIfSound(record, secret);
      if (unlocked) return unlocked;
    }
  }
  return null;
}
