// This is kept apart from oauth.ts, so that signing out does not have to load the OAuth library.
import { writeStored } from '../../lib/web-storage.ts';

/**
 * Names the user whose grant the HttpOnly refresh cookie holds. It is no secret. Without it, the next user to sign in
 * could be given a token from the last user's grant.
 */
const GRANT_HOLDER = 'witnium.grantHolder';
export const PENDING_LOGIN = 'witnium.oauthLogin';

/** The only place that holds the access token. `generation` rises at each sign-out, so that a late token is discarded. */
export const tokenStore: { generation: number; access?: { userId: string; token: string } } = { generation: 0 };

export function holdsGrant(userId: string): boolean {
  return localStorage.getItem(GRANT_HOLDER) === userId;
}

export function noteGrantHolder(userId: string): void {
  localStorage.setItem(GRANT_HOLDER, userId);
}

export function forgetTokens(): void {
  tokenStore.generation++;
  delete tokenStore.access;
  writeStored('localStorage', GRANT_HOLDER, null);
  writeStored('sessionStorage', PENDING_LOGIN, null);
}
