// Mail and servers take an international domain in its ASCII form, xn--…, while people know it as they type it.
import punycode from 'punycode/punycode.js';

const MAIL_DOMAIN = /^([a-z\d]([a-z\d-]*[a-z\d])?\.)+([a-z]{2,}|xn--[a-z\d-]+)$/;
const URL_SYNTAX = /[/\\?#:%]/;
const INVISIBLE = /\p{Cf}/gu;
/** The two joiners are part of the spelling of some domains, so they are left for the URL parser to judge. */
const INVISIBLE_EXCEPT_JOINERS = /(?![\u200c\u200d])\p{Cf}/gu;
const MAX_ADDRESS_LENGTH = 254;

/** Undefined for a domain that mail cannot use. */
function asciiDomain(domain: string): string | undefined {
  if (URL_SYNTAX.test(domain)) return undefined;
  try {
    const { hostname } = new URL(`http://${domain}`);
    return MAIL_DOMAIN.test(hostname) ? hostname : undefined;
  } catch {
    return undefined;
  }
}

/** The address as it is sent to the server. Undefined if the text is not an address. */
export function emailToSend(typed: string): string | undefined {
  const parts = typed.replace(/＠/g, '@').replace(/\s/g, '').split('@');
  if (parts.length !== 2) return undefined;
  const [typedName = '', typedDomain = ''] = parts;
  const name = typedName.normalize('NFKC').replace(INVISIBLE, '').toLowerCase();
  const domain = asciiDomain(typedDomain.replace(INVISIBLE_EXCEPT_JOINERS, ''));
  return name && domain ? `${name}@${domain}` : undefined;
}

/** Why an account cannot be made for this address, or null if it can. */
export function newEmailProblem(email: string): string | null {
  const name = email.slice(0, email.lastIndexOf('@'));
  const isPlainName = /^[\w'+-]+(\.[\w'+-]+)*$/.test(name) && !name.endsWith("'");
  if (!isPlainName) {
    return 'This address cannot be used. Before the @, use only the letters a to z, digits, single dots, and + - _ or an apostrophe.';
  }
  return email.length > MAX_ADDRESS_LENGTH ? 'This address is too long.' : null;
}

export function emailToShow(email: string): string {
  try {
    return punycode.toUnicode(email);
  } catch {
    return email;
  }
}
