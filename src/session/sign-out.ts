import { client } from '../api/client.ts';
import { refusedWith } from '../api/errors.ts';
import { isSignedIn } from '../api/http.ts';
import { forgetTokens } from '../api/token-store.ts';
import { tellOtherTabs } from '../shared/other-tabs.ts';

/** Ends in a page load, which leaves nothing of this user in memory. The vault stays. */
export async function signOut(loginPath: string): Promise<void> {
  await client.logout().catch((error: Error) => {
    const wasSignedOutAlready = refusedWith(error, 401);
    if (wasSignedOutAlready) return;
    error.message = `Signing out failed, so you are probably still signed in. ${error.message}`;
    throw error;
  });
  if (await isSignedIn()) {
    throw new Error('Witnium accepted the request to sign out, but you are still signed in. Tell whoever runs it.');
  }
  forgetTokens();
  tellOtherTabs('signed-out');
  location.replace(`${import.meta.env.BASE_URL}${loginPath.slice(1)}`);
}
