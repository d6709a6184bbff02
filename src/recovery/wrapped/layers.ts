import { decodeFile } from '../../files/file-text.ts';
import { rtfText } from './rtf.ts';

const ENTITIES = new Map(
  Object.entries({
    quot: '"',
    amp: '&',
    lt: '<',
    gt: '>',
    apos: "'",
    nbsp: ' ',
    shy: '',
    ldquo: '“',
    rdquo: '”',
    bdquo: '„',
    ndash: '–',
    mdash: '—',
  }),
);
const MAX_LAYERS = 24;
/** Of all layers together, so that a large file with every sign at once cannot hold the page up. */
const MAX_LENGTH = 3e6;

const bytesOf = (binary: string): Uint8Array => Uint8Array.from(binary, (letter) => letter.charCodeAt(0));

function quotedPrintable(text: string): string {
  return text.replace(/=[ \t]*\r?\n/g, '').replace(/(?:=[\dA-F]{2}){1,999}/g, (run) => {
    const binary = run.replace(/=(..)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    return decodeFile(bytesOf(binary));
  });
}

/** The bodies and attachments of a saved mail. */
function base64Parts(text: string): string[] {
  const blocks = text.replace(/\r/g, '').match(/^[A-Za-z\d+/]{40,}(?:\n[A-Za-z\d+/]+)*(?=\n?={0,2}$)/gm) ?? [];
  return blocks.flatMap((block) => {
    const symbols = block.replace(/\n/g, '');
    const part = symbols.length % 4 === 1 ? '' : decodeFile(bytesOf(atob(symbols)));
    return part.includes('{') ? [part] : [];
  });
}

/** HTML, and the XML inside a Word or LibreOffice document. `DOMParser` is closed to us by Trusted Types. */
function markupText(text: string): string {
  return text
    .replace(/<(?:br|\/(?:w:|text:)?p|\/div)\b[^<>]*>/gi, '\n')
    .replace(/<w:noBreakHyphen\/>/g, '-')
    .replace(/<[/!?]?[a-z][^<>]*>/gi, '')
    .replace(/&(?:#(\d{1,6})|#x([\da-f]{1,5})|([a-z]+));/gi, (whole, decimal?: string, hex?: string, name?: string) =>
      name ? (ENTITIES.get(name) ?? whole) : String.fromCodePoint(Number(decimal ?? `0x${hex}`)),
    );
}

/** Each takes off one kind of wrapping, where the text shows the signs of it. */
const WRAPPINGS: [signs: RegExp, unwrap: (text: string) => string | string[]][] = [
  [/\{\\rtf1/, (text) => rtfText(text.slice(text.indexOf('{\\rtf1')))],
  [/^[A-Za-z\d+/]{40}/m, base64Parts],
  [/quoted-printable|=\r?\n/i, quotedPrintable],
  // In format=flowed, a line that goes on ends in a space. With DelSp, the mail program added that space.
  [/format="?flowed/i, (text) => text.replace(/ \r?\n>* ?/g, /delsp="?yes/i.test(text) ? '' : ' ')],
  [/<(?:html|body|div|p|pre|br|span|\?xml)\b|&(?:quot|#34|#x22|ldquo|#8220);/i, markupText],
  // A note in a password manager's export, or a spreadsheet's cell.
  [/\\"type\\"/, (text) => text.replace(/\\(["\\/nrt])/g, (_, sign: string) => ('nrt'.includes(sign) ? '\n' : sign))],
  [/""type""/, (text) => text.replaceAll('""', '"')],
  // The header and footer that a browser prints, where a record runs on to a second page.
  [
    /\b\d{1,2}(?:\/| of )\d{1,2}[ \r]*$/m,
    (text) => text.replace(/^[^"“”{}[\]\n]*$/gm, (line) => (/^\s*[\w-]+\s*$/.test(line) ? line : '')),
  ],
];

/** The text with its wrappings taken off in every order that applies, innermost first, and last the text as it is. */
export function layersOf(text: string): string[] {
  const layers = new Set([text]);
  let length = text.length;
  for (const layer of layers) {
    for (const [signs, unwrap] of WRAPPINGS) {
      if (layers.size >= MAX_LAYERS || length > MAX_LENGTH || !signs.test(layer)) continue;
      for (const inner of [unwrap(layer)].flat().slice(0, MAX_LAYERS)) {
        if (!layers.has(inner)) length += inner.length;
        layers.add(inner);
      }
    }
  }
  return [...layers].reverse();
}
