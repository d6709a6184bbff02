import { client } from '../api/client.ts';
import { refusedWith } from '../api/errors.ts';
import { isSignedIn } from '../api/http.ts';
import { forgetTokens } from '../api/token-store.ts';
import { tellOtherTabs } from '../shared/other-tabs.ts';
import { addVault, findEntry, listVaults } from '../vault/storage.ts';

/**
 * A server can answer a logout with `Clear-Site-Data`, which makes the browser delete the vaults. They are encrypted, so
 * it is safe to hold them during the request and to store them again.
 */
async function keepingVaults(request: () => Promise<void>): Promise<void> {
  const vaults = await listVaults().catch(() => []);
  try {
    await request();
  } finally {
    for (const { record, notes } of vaults) {
      if (!(await findEntry(record.ownerPublicKey))) await addVault({ record, notes });
    }
  }
}

async function logOut(): Promise<void> {
  await client.logout().catch((error: Error) => {
    const wasSignedOutAlready = refusedWith(error, 401);
    if (wasSignedOutAlready) return;
    error.message = `Signing out failed, so you are probably still signed in. ${error.message}`;
    throw error;
  });
}

/** Signs out and loads a new page, so that nothing of this user stays in memory. The vault stays in storage. */
export async function signOut(loginPath: string): Promise<void> {
  await keepingVaults(logOut);
  if (await isSignedIn()) {
    throw new Error('Witnium accepted the request to sign out, but you are still signed in. Tell whoever runs it.');
  }
  forgetTokens();
  tellOtherTabs('signed-out');
  location.replace(`${import.meta.env.BASE_URL}${loginPath.slice(1)}`);
}
