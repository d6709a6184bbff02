// Undoes what editors, mail programs and clipboards do to a JSON file. Guessing is safe here: in a record, everything
// but the labels is ASCII and authenticated, so a wrong guess can spoil a label or fail to open, and can never give other
// keys. A receipt is compared with the server's witness.
import { parseJson } from './json.ts';

const REPLACEMENT_CHARACTER = '\ufffd';
/** Decoding a file piece by piece is slow, so a larger one is taken to be in a single encoding. */
const MAX_MIXED_BYTES = 2 ** 20;

/** `TextDecoder` has no UTF-32, so this goes by way of UTF-16. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const source = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const utf16 = new DataView(new ArrayBuffer(bytes.length));
  let length = 0;
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const codePoint = source.getUint32(offset, littleEndian);
    const character = codePoint > 0x10ffff ? REPLACEMENT_CHARACTER : String.fromCodePoint(codePoint);
    for (let unit = 0; unit < character.length; unit++, length += 2)
      utf16.setUint16(length, character.charCodeAt(unit));
  }
  return new TextDecoder('utf-16be').decode(new Uint8Array(utf16.buffer, 0, length));
}

function decodeStrictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Takes each run of non-ASCII bytes as UTF-8 if it can, so that one letter in Windows-1252 does not spoil the rest. */
function decodeMixed(bytes: Uint8Array): string {
  const asWindows1252 = new TextDecoder('windows-1252').decode(bytes);
  if (bytes.length > MAX_MIXED_BYTES) return asWindows1252;
  const utf8 = new TextDecoder();
  // Windows-1252 has one character for each byte, so an offset in the text is also one in the bytes.
  return asWindows1252.replace(/[\u0080-\uffff]+/g, (run, offset: number) => {
    const asUtf8 = utf8.decode(bytes.subarray(offset, offset + run.length));
    return asUtf8.includes(REPLACEMENT_CHARACTER) ? run : asUtf8;
  });
}

/** Needs no byte-order mark, because ASCII in UTF-16 or UTF-32 shows itself by where its zero bytes fall. */
export function decodeFile(bytes: Uint8Array): string {
  const [first, second, third, fourth] = bytes;
  if (first === 0 && second === 0) return decodeUtf32(bytes, false);
  if (third === 0 && fourth === 0) return decodeUtf32(bytes, true);
  if (first === 0 || (first === 0xfe && second === 0xff)) return new TextDecoder('utf-16be').decode(bytes);
  if (second === 0 || (first === 0xff && second === 0xfe)) return new TextDecoder('utf-16le').decode(bytes);
  return decodeStrictUtf8(bytes) ?? decodeMixed(bytes);
}

/** These are applied in turn, each on top of the last, until the text parses. */
const REPAIRS: ((text: string) => string)[] = [
  // Editors add no-break spaces and invisible characters.
  (text) => text.replace(/[\u00a0\u2007\u202f]/g, ' ').replace(/[\u00ad\u200b\u2060\ufeff]/g, ''),
  // Some PDF readers leave one of these characters in place of a hyphen that ends a line.
  (text) => text.replaceAll('\u0002', '-').replaceAll('\ufffe', '-'),
  // A mail has a greeting above the JSON and a signature below it.
  (text) => text.slice(Math.max(text.indexOf('{'), 0), text.lastIndexOf('}') + 1),
  // Lines may have been quoted in a reply, or wrapped in the middle of a value.
  (text) => text.replace(/[\r\n\u2028\u2029][\s>]*/g, '').replace(/\s/g, ' '),
  // Older sheets break their lines inside an escape, and the break may have become a space.
  (text) => text.replace(/\\ *(?:u(?: *[\da-f]){4}|["\\])/gi, (escape) => escape.replaceAll(' ', '')),
  // Editing by hand leaves a comma after the last member.
  (text) => text.replace(/,(?=\s*[}\]])/g, ''),
  // In Shift JIS, GBK and Big5 the second byte of a letter can be a backslash, which would escape the quote after it.
  (text) => text.replace(/[\u0080-\uffff]\\/g, REPLACEMENT_CHARACTER),
  // Word processors make quotes curly.
  (text) => text.replace(/[“”„‟]/g, '"'),
  // A Markdown editor puts a backslash before its own signs.
  (text) => text.replace(/\\(?=[-_*.@[\]{}])/g, ''),
];

/** Returns undefined where no repair makes JSON of the text. */
export function parseLeniently(original: string): unknown {
  let text = original;
  let lastTried: string | undefined;
  for (const repair of REPAIRS) {
    text = repair(text);
    if (text === lastTried) continue;
    const json = parseJson(text);
    if (json !== undefined) return json;
    lastTried = text;
  }
  return undefined;
}
