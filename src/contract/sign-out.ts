import { client, forgetTokens, isSignedIn } from '../api/client.ts';
import { isRefusal } from '../api/errors.ts';
import { backupFileName } from '../recovery/file-name.ts';
import { tellOtherTabs } from '../lib/other-tabs.ts';
import { download } from '../ui/download.ts';
import { recoveryFileText } from '../vault/format.ts';
import { addVault, findEntry, listVaults, type VaultEntry } from '../vault/storage.ts';

const NOT_STORED =
  'After signing out, the dashboard could not make sure that this browser still has your keys. It has downloaded their recovery file. Keep that file, and look under Backup.';

/** A server can answer a logout with `Clear-Site-Data`, which makes the browser delete the vaults. */
async function storeAgainIfCleared(vaults: VaultEntry[]): Promise<void> {
  let areAllStored = true;
  for (const { record, notes } of vaults) {
    try {
      if (!(await findEntry(record.ownerPublicKey))) await addVault({ record, notes });
    } catch {
      // This may be the only copy that is left.
      download(`${backupFileName('recovery', record)}.json`, recoveryFileText(record));
      areAllStored = false;
    }
  }
  if (!areAllStored) throw new Error(NOT_STORED);
}

async function logOut(): Promise<void> {
  await client.logout().catch((error: Error) => {
    const wasSignedOutAlready = isRefusal(error, 'signedOut');
    if (wasSignedOutAlready) return;
    error.message = `Signing out failed, so you are probably still signed in. ${error.message}`;
    throw error;
  });
}

/** Signs out and loads a new page, so that nothing of this user stays in memory. The vault stays in storage. */
export async function signOut(loginPath: string): Promise<void> {
  // The vaults are encrypted, so it is safe to hold them during the request.
  const vaults = await listVaults().catch(() => []);
  await logOut().finally(() => storeAgainIfCleared(vaults));
  if (await isSignedIn()) {
    throw new Error('Witnium accepted the request to sign out, but you are still signed in. Tell whoever runs it.');
  }
  forgetTokens();
  tellOtherTabs('signed-out');
  location.replace(`${import.meta.env.BASE_URL}${loginPath.slice(1)}`);
}
