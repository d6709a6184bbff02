// Mail and servers take an international domain in its ASCII form, xn--…, while people know it as they type it.
import punycode from 'punycode/punycode.js';

/** Undefined for a domain that mail cannot use. */
function asciiDomain(domain: string): string | undefined {
  try {
    const { hostname } = new URL(`http://${domain}`);
    const usable =
      !/[/\\?#:%]/.test(domain) && /^([a-z\d]([a-z\d-]*[a-z\d])?\.)+([a-z]{2,}|xn--[a-z\d-]+)$/.test(hostname);
    return usable ? hostname : undefined;
  } catch {
    return undefined;
  }
}

/** The address as it is sent. Undefined for text that is no address. */
export function emailToSend(typed: string): string | undefined {
  const [name, domain = '', ...rest] = typed.replace(/＠/g, '@').replace(/\s/g, '').split('@');
  // Joiners are part of the spelling of some domains, so those are left to the URL parser.
  const ascii = asciiDomain(domain.replace(/(?![\u200c\u200d])\p{Cf}/gu, ''));
  const local = name
    ?.normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .toLowerCase();
  return local && ascii && !rest.length ? `${local}@${ascii}` : undefined;
}

/** Why an account cannot be made for this address; null when it can. */
export function newEmailProblem(email: string): string | null {
  const name = email.slice(0, email.lastIndexOf('@'));
  if (/^[\w'+-]+(\.[\w'+-]+)*$/.test(name) && !name.endsWith("'"))
    return email.length > 254 ? 'This address is too long.' : null;
  return 'This address cannot be used. Before the @, use only the letters a to z, digits, single dots, and + - _ or an apostrophe.';
}

export function emailToShow(email: string): string {
  try {
    return punycode.toUnicode(email);
  } catch {
    return email;
  }
}
