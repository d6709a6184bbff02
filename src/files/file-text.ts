// Undoes what editors, mail programs and clipboards do to a JSON file. Guessing is safe here: everything but the labels
// is ASCII and authenticated, so a wrong guess can spoil a label or fail to open, and can never give other keys.

const [UTF8, WINDOWS] = [new TextDecoder(), new TextDecoder('windows-1252')];

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const points = Array.from({ length: bytes.length >> 2 }, (_, index) => view.getUint32(index * 4, littleEndian));
  return points.map((point) => (point > 0x10ffff ? '\ufffd' : String.fromCodePoint(point))).join('');
}

/** With a byte-order mark or without: ASCII in a wide encoding shows itself by where its zero bytes fall. */
export function decodeFile(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if (a === 0 && b === 0) return decodeUtf32(bytes, false);
  if (c === 0 && d === 0) return decodeUtf32(bytes, true);
  if (a === 0 || (a === 0xfe && b === 0xff)) return new TextDecoder('utf-16be').decode(bytes);
  if (b === 0 || (a === 0xff && b === 0xfe)) return new TextDecoder('utf-16le').decode(bytes);
  const text = UTF8.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  // Run by run, since one letter from another code page should not spoil the rest. Offsets here are those of the bytes.
  return WINDOWS.decode(bytes).replace(/[\u0080-\uffff]+/g, (run, at: number) => {
    const letters = UTF8.decode(bytes.subarray(at, at + run.length));
    return letters.includes('\ufffd') ? run : letters;
  });
}

/** Tried in turn, each on top of the last, until the text parses. */
const REPAIRS: ((text: string) => string)[] = [
  (text) => text.replace(/[\u00a0\u2007\u202f]/g, ' ').replace(/[\u00ad\u200b\u2060\ufeff]/g, ''),
  // What some PDF readers leave in place of a hyphen that ends a line.
  (text) => text.replaceAll('\u0002', '-').replaceAll('\ufffe', '-'),
  // A greeting above and a signature below.
  (text) => text.slice(Math.max(text.indexOf('{'), 0), text.lastIndexOf('}') + 1),
  // Lines that were quoted in a reply, or wrapped in the middle of a value.
  (text) => text.replace(/[\r\n\u2028\u2029][\s>]*/g, '').replace(/\s/g, ' '),
  // Older sheets break their lines inside an escape, and the break may have become a space.
  (text) => text.replace(/\\ *(?:u(?: *[\da-f]){4}|["\\])/gi, (escape) => escape.replaceAll(' ', '')),
  (text) => text.replace(/,(?=\s*[}\]])/g, ''),
  // In Shift JIS, GBK and Big5 the second byte of a letter can be a backslash, which would swallow the quote after it.
  (text) => text.replace(/[\u0080-\uffff]\\/g, '\ufffd'),
  (text) => text.replace(/[“”„‟]/g, '"'),
  // A Markdown editor escapes its own signs.
  (text) => text.replace(/\\(?=[-_*.@[\]{}])/g, ''),
];

/** Returns undefined where no repair makes JSON of the text. */
export function parseLeniently(original: string): unknown {
  let text = original;
  for (const repair of REPAIRS) {
    text = repair(text);
    try {
      return JSON.parse(text);
    } catch {
      // The parser's message can quote the file, which may hold private keys. It goes nowhere.
    }
  }
  return undefined;
}
