// Apart from oauth.ts, so that signing out does not have to load the OAuth library.

/** Whose grant the HttpOnly refresh cookie holds. Not a secret: it stops one user refreshing into the last one's grant. */
const GRANT_HOLDER = 'witnium.grantHolder';
export const PENDING_LOGIN = 'witnium.oauthLogin';

/** The access token lives here and nowhere else. `generation` rises at each sign-out, which voids work under way. */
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
  try {
    localStorage.removeItem(GRANT_HOLDER);
    sessionStorage.removeItem(PENDING_LOGIN);
  } catch {
    // Web storage is switched off, so it holds nothing.
  }
}
