import { client } from '../api/client.ts';
import { refusedWith } from '../api/errors.ts';
import { isSignedIn } from '../api/http.ts';
import { forgetTokens } from '../api/token-store.ts';
import { tellOtherTabs } from '../shared/other-tabs.ts';

/** Signs out and loads a new page, so that nothing of this user stays in memory. The vault stays in storage. */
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
