// Decodes mail with postal-mime. People also paste a mail's body without its headers, which are then supplied here.
import PostalMime from 'postal-mime';
import { decodeFile } from './file-text.ts';

const LIMITS = { maxNestingDepth: 16, maxPartCount: 200, maxHeadersSize: 256 * 1024 };

/** The bodies and attachments of a whole mail, as text. There are none where it cannot be parsed. */
async function parseMail(mail: string): Promise<string[]> {
  const parsed = await PostalMime.parse(mail, LIMITS).catch(() => undefined);
  if (!parsed) return [];
  const attachments = parsed.attachments.map(({ content }) =>
    typeof content === 'string' ? content : decodeFile(new Uint8Array(content)),
  );
  return [parsed.text ?? '', parsed.html ?? '', ...attachments].filter((part) => part !== '');
}

/** The parts of a saved mail that could hold JSON. */
export async function mailParts(mail: string): Promise<string[]> {
  // Letters outside ASCII have been decoded already, and reach the parser as UTF-8 whatever the headers say.
  const isAscii = !/[\u0080-\uffff]/.test(mail);
  const parts = await parseMail(isAscii ? mail : mail.replace(/charset="?[\w-]+"?/gi, 'charset=utf-8'));
  // A part with encoded letters of another character set is spoilt by that change, so it is left to the other decoders.
  const isSpoilt = (part: string): boolean => !isAscii && part.includes('\ufffd');
  return parts.filter((part) => part.includes('{') && !isSpoilt(part));
}

/** As an attachment, the body comes back in bytes, so that `decodeFile` can work out its character set. */
function decodeBody(encoding: string, body: string): Promise<string[]> {
  return parseMail(`Content-Type: application/octet-stream\nContent-Transfer-Encoding: ${encoding}\n\n${body}`);
}

export function decodeQuotedPrintable(text: string): Promise<string[]> {
  // Soft line breaks go first, because a strict decoder does not allow one in the middle of an escape.
  return decodeBody('quoted-printable', text.replace(/=[ \t]*\r?\n/g, ''));
}

/** In format=flowed, a line that goes on ends in a space. With DelSp, the mail program added that space. */
export function joinFlowedLines(text: string): Promise<string[]> {
  const deletesSpace = /delsp="?yes/i.test(text) ? 'yes' : 'no';
  return parseMail(`Content-Type: text/plain; charset=utf-8; format=flowed; delsp=${deletesSpace}\n\n${text}`);
}

/** Whole lines of base64, of which the first has at least 40 characters. */
const BASE64_BLOCK = /^[A-Za-z\d+/]{40,}(?:\n[A-Za-z\d+/]+)*(?=\n?={0,2}$)/gm;
/** No record or receipt is shorter than this in base64. */
const MIN_BLOCK_LENGTH = 300;

export async function decodeBase64Blocks(text: string): Promise<string[]> {
  const blocks = text.replaceAll('\r', '').match(BASE64_BLOCK) ?? [];
  const parts: string[] = [];
  for (const block of blocks) {
    if (block.length >= MIN_BLOCK_LENGTH) parts.push(...(await decodeBody('base64', block)));
  }
  return parts.filter((part) => part.includes('{'));
}
