import { isVaultError, VaultError, type VaultRecord } from '../vault/format.ts';
import { unlock, type Secret } from '../vault/secrets.ts';
import { readVault, updateVault, type VaultEntry } from '../vault/storage.ts';

/** New codes, a passkey or a set of kits, with a secret that opens one of their slots. */
interface NewSlots {
  ownerPublicKey: string;
  slots: VaultRecord['slots'];
  secret: Secret;
}

function keysWereReplaced(): VaultError {
  return new VaultError(
    'changed-elsewhere',
    'Not saved: another tab replaced or removed the keys in this browser, and what you made here does not open what is stored now. Cancel this, discard what you made, and start again.',
  );
}

/**
 * Applies `change` to the vault as it is stored now, once the new slots have been shown to open it. Saving codes or handing
 * out kits takes long enough for another tab to change the vault. A rotation keeps the data key, so the slots still fit.
 * Restoring a version 1 file does not, and then they would open nothing.
 */
export async function storeNewSlots(
  { ownerPublicKey, slots, secret }: NewSlots,
  change: (current: VaultEntry) => Partial<VaultEntry>,
): Promise<void> {
  const current = await readVault(ownerPublicKey);
  if (!current) throw keysWereReplaced();
  try {
    await unlock({ ...current.record, slots }, secret);
  } catch (error) {
    throw isVaultError(error, 'damaged') ? keysWereReplaced() : error;
  }
  // This is refused if the keys have changed since the read above. The next try then starts from the new ones.
  await updateVault(current.record, change);
}
