import type { Account } from '../api/account.ts';
import type { AccountLabel } from '../vault/format.ts';
import { changeRecord, listVaults, readVault, type StoredVault } from '../vault/storage.ts';

/** Only what the account names, so that a member that it lacks never blanks one that is known. */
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

export function namesContract({ record }: StoredVault, address: string | undefined): boolean {
  return address !== undefined && record.account?.contractAddress.toLowerCase() === address;
}

/** For a server that does not name the owner key. A label may be wrong, but the worst that does is a refused signature. */
function bestMatch(vaults: StoredVault[], { address, signingKeys = [], userId }: Account): StoredVault | null {
  const listed = new Set(signingKeys.map(({ publicKey }) => publicKey));
  const possible = vaults.filter(
    (vault) => !address || !vault.record.account?.contractAddress || namesContract(vault, address),
  );
  return (
    possible.find(({ record, notes }) =>
      [record.signingPublicKey, ...(notes.retiredKeys ?? [])].some((key) => listed.has(key)),
    ) ??
    possible.find((vault) => namesContract(vault, address)) ??
    possible.find(({ record }) => userId && record.account?.userId === userId) ??
    null
  );
}

/**
 * The account's vault, with its label filled in: that completes a signup whose answer was lost. `askedFor` is the
 * contract to go by where the account names none.
 */
export async function findVault(account: Account, askedFor?: string): Promise<StoredVault | null> {
  const { ownerPublicKey } = account;
  const vault = ownerPublicKey
    ? await readVault(ownerPublicKey)
    : bestMatch(await listVaults(), { address: askedFor, ...account });
  // Only the owner key is proof enough to write over a label.
  if (!vault || !account.address || (!ownerPublicKey && vault.record.account)) return vault;
  const label = labelOf(account, vault.record.account);
  if (JSON.stringify(label) === JSON.stringify(vault.record.account)) return vault;
  // Only a label: a browser that cannot write just now must still be able to use the keys.
  await changeRecord(vault.record, (record) => ({ ...record, account: label })).catch(() => undefined);
  return { ...vault, record: { ...vault.record, account: label } };
}
