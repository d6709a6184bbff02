// A vault's label says which account and contract it belongs to. It is not secret, and only helps to find the vault.
import type { Account } from '../api/shapes.ts';
import type { AccountLabel } from '../vault/format.ts';
import { changeRecord, listVaults, readVault, type StoredVault } from '../vault/storage.ts';

/** The label for this account. A field that the account lacks keeps its value from the `known` label. */
export function labelOf(account: Account, known?: AccountLabel | null): AccountLabel {
  const orgName = account.orgName ?? known?.orgName;
  return {
    ...known,
    email: account.email ?? known?.email ?? '',
    ...(orgName !== undefined && { orgName }),
    orgId: account.orgId ?? known?.orgId ?? '',
    userId: account.userId ?? known?.userId ?? '',
    contractAddress: account.address ?? known?.contractAddress ?? '',
    contractVersion: account.version ?? known?.contractVersion ?? '',
  };
}

export function isLabelledForContract({ record }: StoredVault, address: string | undefined): boolean {
  return address !== undefined && record.account?.contractAddress.toLowerCase() === address;
}

/** Picks a vault where the server does not name the owner key. A wrong pick only leads to a refused signature. */
function bestMatch(vaults: StoredVault[], { address, signingKeys = [], userId }: Account): StoredVault | null {
  const keysOnContract = new Set(signingKeys.map(({ publicKey }) => publicKey));

  function isLabelledForAnotherContract(vault: StoredVault): boolean {
    return Boolean(address && vault.record.account?.contractAddress) && !isLabelledForContract(vault, address);
  }

  function hasKeyOnContract({ record, notes }: StoredVault): boolean {
    return [record.signingPublicKey, ...(notes.retiredKeys ?? [])].some((key) => keysOnContract.has(key));
  }

  const candidates = vaults.filter((vault) => !isLabelledForAnotherContract(vault));
  return (
    candidates.find(hasKeyOnContract) ??
    candidates.find((vault) => isLabelledForContract(vault, address)) ??
    candidates.find(({ record }) => userId && record.account?.userId === userId) ??
    null
  );
}

async function findStoredVault(account: Account, fallbackAddress?: string): Promise<StoredVault | null> {
  if (account.ownerPublicKey) return readVault(account.ownerPublicKey);
  return bestMatch(await listVaults(), { address: fallbackAddress, ...account });
}

/** The label that the vault should have, or null if the stored one is to stay. */
function updatedLabel({ record }: StoredVault, account: Account): AccountLabel | null {
  if (!account.address) return null;
  // Without the owner key, the match between vault and account is a guess, which must not overwrite a stored label.
  if (record.account && !account.ownerPublicKey) return null;
  const label = labelOf(account, record.account);
  return JSON.stringify(label) === JSON.stringify(record.account) ? null : label;
}

/**
 * Reads the account's vault, and returns it with an up-to-date label. It writes nothing. `fallbackAddress` is the
 * contract to look for where the account names none.
 */
export async function findVault(account: Account, fallbackAddress?: string): Promise<StoredVault | null> {
  const vault = await findStoredVault(account, fallbackAddress);
  const label = vault && updatedLabel(vault, account);
  return vault && label ? { ...vault, record: { ...vault.record, account: label } } : vault;
}

/** Stores the up-to-date label. This completes a signup whose answer was lost, which left the vault without one. */
export async function saveAccountLabel(account: Account): Promise<void> {
  try {
    const vault = await findStoredVault(account);
    const label = vault && updatedLabel(vault, account);
    if (vault && label) await changeRecord(vault.record, (record) => ({ ...record, account: label }));
  } catch {
    // The keys work without a label, and the next visit tries again.
  }
}
