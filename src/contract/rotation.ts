import type { AccountFor } from '../api/account.ts';
import { mergeKeyNames } from '../history/key-names.ts';
import { newSigningKey } from '../vault/secrets.ts';
import { updateVault, type Entry } from '../vault/storage.ts';
import { keyState } from './key-state.ts';
import { runOwnerOperation, type Owner } from './owner-operations.ts';

/** What it takes for this browser to have one signing key, and an active one. */
export interface RotationPlan {
  /** The key to add: one made now, the stored one, or none. */
  add: 'new' | 'stored' | null;
  revoke: string[];
  /** Leaves the present key active, for the other browsers that have it too. */
  keepPresent?: boolean;
}

/** Worked out from the vault and the contract alone, so it is right after an interruption at any point. Null: all done. */
export function unfinishedRotation(account: AccountFor<'keyList'>, { record, notes }: Entry): RotationPlan | null {
  const add = ({ active: null, revoked: 'new', unregistered: 'stored' } as const)[
    keyState(account, record.signingPublicKey)
  ];
  const revoke = (notes.retiredKeys ?? []).filter((key) => keyState(account, key) === 'active');
  return add || revoke.length ? { add, revoke } : null;
}

export function freshRotation({ record }: Entry): RotationPlan {
  return { add: 'new', revoke: [record.signingPublicKey] };
}

/** Store, add, revoke, in that order: the contract never learns of a key that this browser might not have. */
export async function rotate(owner: Owner, plan: RotationPlan): Promise<void> {
  const { record } = owner.unlocked;
  let key = record.signingPublicKey;
  if (plan.add === 'new') {
    const sealed = await newSigningKey(owner.unlocked);
    await updateVault(record, (stored) => ({
      record: {
        ...stored.record,
        ...sealed,
        keys: { ...stored.record.keys, ...sealed.keys },
        created: new Date().toISOString(),
      },
      notes: plan.keepPresent
        ? stored.notes
        : { ...stored.notes, retiredKeys: [...(stored.notes.retiredKeys ?? []), record.signingPublicKey] },
    }));
    if (plan.keepPresent) {
      await mergeKeyNames(record.ownerPublicKey, { [key]: 'Shared key from the recovery file' }).catch(() => undefined);
    }
    key = sealed.signingPublicKey;
  }
  if (plan.add)
    await runOwnerOperation(owner, { kind: 'add', key }, { purpose: 'Register this browser’s signing key' });
  for (const old of plan.revoke) {
    await runOwnerOperation(
      owner,
      { kind: 'revoke', key: old },
      { purpose: 'Revoke this browser’s earlier signing key' },
    );
  }
}
