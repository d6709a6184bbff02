export const ALLOW_SITE_DATA = 'Allow cookies and site data for this site in your browser’s settings, then try again.';

/** Asked by trying, since `navigator.cookieEnabled` misses a block on one site. */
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
