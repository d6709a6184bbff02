import type { AccountFor } from '../api/shapes.ts';
import { mergeKeyNames } from '../history/key-names.ts';
import { ADD_OWN_KEY, REVOKE_OWN_KEY } from '../history/signed-changes.ts';
import { newSigningKey } from '../vault/secrets.ts';
import { updateVault, type VaultEntry } from '../vault/storage.ts';
import { keyState } from './key-state.ts';
import { runOwnerOperation, type Owner } from './owner-operations.ts';

/** The steps that leave this browser with one signing key, which is active. */
export interface RotationPlan {
  /** The key to add: one made now, the stored one, or none. */
  add: 'new' | 'stored' | null;
  revoke: string[];
  /** Leaves the old key active, for the other browsers that have it too. */
  keepsOldKeyActive?: boolean;
}

/** Which key to add, by the state of this browser's stored key on the contract. */
const KEY_TO_ADD = { active: null, revoked: 'new', unregistered: 'stored' } as const;

/**
 * What remains to be done, or null if nothing does. It is worked out from the vault and the contract alone, so it is
 * right after an interruption at any point.
 */
export function unfinishedRotation(account: AccountFor<'keyList'>, { record, notes }: VaultEntry): RotationPlan | null {
  const add = KEY_TO_ADD[keyState(account, record.signingPublicKey)];
  const revoke = (notes.retiredKeys ?? []).filter((key) => keyState(account, key) === 'active');
  return add || revoke.length > 0 ? { add, revoke } : null;
}

export function freshRotation({ record }: VaultEntry): RotationPlan {
  return { add: 'new', revoke: [record.signingPublicKey] };
}

/** Replaces the signing key in the vault, and returns the new public key. */
async function storeNewSigningKey({ unlocked }: Owner, keepsOldKeyActive: boolean | undefined): Promise<string> {
  const { ownerPublicKey, signingPublicKey: oldKey } = unlocked.record;
  const sealed = await newSigningKey(unlocked);
  await updateVault(unlocked.record, ({ record, notes }) => ({
    record: { ...record, ...sealed, keys: { ...record.keys, ...sealed.keys }, created: new Date().toISOString() },
    notes: keepsOldKeyActive ? notes : { ...notes, retiredKeys: [...(notes.retiredKeys ?? []), oldKey] },
  }));
  if (keepsOldKeyActive) {
    // Without a name, the key that stays would show as unrecognised.
    await mergeKeyNames(ownerPublicKey, { [oldKey]: 'Shared key from the recovery file' }).catch(() => undefined);
  }
  return sealed.signingPublicKey;
}

/** Stores the new key, adds it, and then revokes the old ones. In this order, an interruption cannot lose an active key. */
export async function rotate(owner: Owner, plan: RotationPlan): Promise<void> {
  const storedKey = owner.unlocked.record.signingPublicKey;
  const key = plan.add === 'new' ? await storeNewSigningKey(owner, plan.keepsOldKeyActive) : storedKey;
  let contract = plan.add ? await runOwnerOperation(owner, { kind: 'add', key }, { purpose: ADD_OWN_KEY }) : undefined;
  for (const earlierKey of plan.revoke) {
    contract = await runOwnerOperation(owner, { kind: 'revoke', key: earlierKey }, { purpose: REVOKE_OWN_KEY });
  }
  // Another browser may have revoked the key since the plan was made.
  if (contract && keyState(contract, key) !== 'active') {
    throw new Error('This browser’s signing key is not active. Another browser may have revoked it.');
  }
}
