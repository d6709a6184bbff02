// A JSON file can be wrapped several times, such as HTML inside quoted-printable. A "layer" is the text that is left
// when some of its wrappings have been taken off.
import { decodeBase64Blocks, decodeQuotedPrintable, joinFlowedLines, mailParts } from './mail.ts';
import { markupText } from './markup.ts';
import { rtfText } from './rtf.ts';

const MAX_LAYERS = 48;
/** In characters, for all layers together. It limits the work on a large file that looks like every wrapping at once. */
const MAX_TOTAL_LENGTH = 3e6;

interface Wrapping {
  /** The wrapping is tried only on a text that matches this. */
  looksLike: RegExp;
  unwrap: (text: string) => string | Promise<string[]>;
}

function unescapeJsonString(text: string): string {
  return text.replace(/\\(["\\/nrt])/g, (_escape, sign: string) => ('nrt'.includes(sign) ? '\n' : sign));
}

/** Keeps only the lines that have some sign of JSON, or that could be the middle of a long value. */
function dropPageHeaders(text: string): string {
  const couldBeJson = (line: string): boolean => /["“”{}[\]]/.test(line) || /^[\w-]+$/.test(line.trim());
  return text
    .split(/[\n\r\u2028\u2029]/)
    .filter(couldBeJson)
    .join('\n');
}

const WRAPPINGS: Wrapping[] = [
  { looksLike: /\{\\rtf1/, unwrap: (text) => rtfText(text.slice(text.indexOf('{\\rtf1'))) },
  { looksLike: /^[A-Za-z\d+/]{40}/m, unwrap: decodeBase64Blocks },
  { looksLike: /quoted-printable|=\r?\n/i, unwrap: decodeQuotedPrintable },
  { looksLike: /format="?flowed/i, unwrap: joinFlowedLines },
  { looksLike: /^content-(type|transfer-encoding):/im, unwrap: mailParts },
  { looksLike: /<(?:html|body|div|p|pre|br|span|\?xml)\b|&(?:quot|#34|#x22|ldquo|#8220);/i, unwrap: markupText },
  // A note in a password manager's JSON export.
  { looksLike: /\\"type\\"/, unwrap: unescapeJsonString },
  // A cell of a CSV file.
  { looksLike: /""type""/, unwrap: (text) => text.replaceAll('""', '"') },
  // A page number such as "1/2" shows that a browser printed its header and footer in the middle of the JSON.
  { looksLike: /\b\d{1,2}(?:\/| of )\d{1,2}[ \r]*$/m, unwrap: dropPageHeaders },
];

/** Takes the wrappings off in every order that applies. The innermost layer comes first, and the text itself last. */
export async function layersOf(text: string): Promise<string[]> {
  const layers = new Set([text]);
  let totalLength = text.length;
  // The loop also visits the layers that it adds.
  for (const layer of layers) {
    for (const { looksLike, unwrap } of WRAPPINGS) {
      const isAtLimit = layers.size >= MAX_LAYERS || totalLength > MAX_TOTAL_LENGTH;
      if (isAtLimit || !looksLike.test(layer)) continue;
      for (const inner of [await unwrap(layer)].flat().slice(0, MAX_LAYERS)) {
        if (!layers.has(inner)) totalLength += inner.length;
        layers.add(inner);
      }
    }
  }
  return [...layers].reverse();
}
