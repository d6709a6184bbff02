import { randomBytes, zeroAfter, type Bytes } from '../format/bytes.ts';
import type { AccountLabel, VaultRecord } from '../format/record.ts';
import { sealKeys } from './boxes.ts';
import { sealNewCodes } from './slots.ts';

/** A sealed vault that is not stored yet, with the codes that the admin has still to save. */
export interface Draft {
  record: VaultRecord;
  codes: string[];
}

/** Takes both seeds over: they are zeroed once sealed. */
export async function sealDraft(ownerSeed: Bytes, signingSeed: Bytes, account: AccountLabel | null): Promise<Draft> {
  try {
    return await zeroAfter(randomBytes(32), async (dataKey) => {
      const sealed = await sealKeys({ dataKey, ownerSeed, signingSeed });
      const { codes, slots } = await sealNewCodes(sealed.ownerPublicKey, dataKey);
      const created = new Date().toISOString();
      return { codes, record: { type: 'witnium-recovery', version: 2, created, account, ...sealed, slots } };
    });
  } finally {
    ownerSeed.fill(0);
    signingSeed.fill(0);
  }
}
