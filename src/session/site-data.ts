export const ALLOW_SITE_DATA = 'Allow cookies and site data for this site in your browser’s settings, then try again.';

/** Sets a cookie to find out, because `navigator.cookieEnabled` stays true when only this site is blocked. */
export function keepsCookies(): boolean {
  try {
    document.cookie = 'witnium_probe=1; SameSite=Strict; Max-Age=5';
    const kept = document.cookie.includes('witnium_probe=');
    document.cookie = 'witnium_probe=; SameSite=Strict; Max-Age=0';
    return kept;
  } catch {
    return false;
  }
}
