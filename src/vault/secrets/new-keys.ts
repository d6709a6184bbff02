import { randomBytes, zeroAfter, type Bytes } from '../format/bytes.ts';
import type { AccountLabel, VaultRecord } from '../format/record.ts';
import { KEY_BYTES, sealKeys, withKeys, type SealedKeys, type Unlocked } from './boxes.ts';
import type { Concealed } from './concealed.ts';
import { legacySeed, type ContractIdentity } from './legacy-key.ts';
import { sealNewCodes } from './new-slots.ts';

/** A sealed vault that is not stored yet, with the codes that the admin has still to save. */
export interface Draft {
  record: VaultRecord;
  codes: Concealed;
}

/** Seals two seeds under a new data key and new codes. The caller's seeds are zeroed, whatever the outcome. */
export async function sealDraft(ownerSeed: Bytes, signingSeed: Bytes, account: AccountLabel | null): Promise<Draft> {
  try {
    return await zeroAfter(randomBytes(KEY_BYTES), async (dataKey) => {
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

/** Makes an owner key and a signing key. They are sealed at once, so the signup screens never hold their bytes. */
export function newVault(): Promise<Draft> {
  return sealDraft(randomBytes(KEY_BYTES), randomBytes(KEY_BYTES), null);
}

/** localStorage has only the owner key, so the draft gets a new signing key. */
export async function draftFromLegacyKey(contract: ContractIdentity, account: AccountLabel): Promise<Draft> {
  return sealDraft(await legacySeed(contract), randomBytes(KEY_BYTES), account);
}

/** Seals the same owner key beside a new signing key. The data key stays the same, so that every slot still opens. */
export function newSigningKey(unlocked: Unlocked): Promise<SealedKeys> {
  return withKeys(unlocked, (keys) =>
    zeroAfter(randomBytes(KEY_BYTES), (signingSeed) => sealKeys({ ...keys, signingSeed })),
  );
}
