/** RTF consists of control words, bytes in hex, control symbols, braces around groups, and plain text. */
const TOKEN = /\\([a-z]+)(-?\d+)? ?|\\'([\da-f]{2})|\\([^])|([{}])|([^\\{}\r\n]+)/gi;
/** A group with one of these commands holds nothing of the document's body. */
const HIDING_COMMAND = /^(\*|fonttbl|colortbl|stylesheet|info|pict|header[lrf]?|footer[lrf]?)$/;
const TEXT_OF_COMMAND = new Map(
  Object.entries({
    par: '\n',
    line: '\n',
    '\n': '\n',
    '\r': '\n',
    tab: '\t',
    '~': ' ',
    _: '-',
    endash: '–',
    emdash: '—',
    ldblquote: '“',
    rdblquote: '”',
    lquote: '‘',
    rquote: '’',
    '\\': '\\',
    '{': '{',
    '}': '}',
  }),
);

interface Group {
  isHidden: boolean;
  /** How many characters follow each Unicode character, as a substitute for older readers. */
  substituteLength: number;
}

/** The text of a rich text file, as TextEdit, WordPad and Word write them. */
export function rtfText(rtf: string): string {
  const windows1252 = new TextDecoder('windows-1252');
  const outerGroups: Group[] = [];
  let group: Group = { isHidden: false, substituteLength: 1 };
  let charactersToSkip = 0;
  let text = '';

  function append(piece: string): void {
    text += piece.slice(charactersToSkip);
    charactersToSkip = Math.max(charactersToSkip - piece.length, 0);
  }

  for (const [, word, parameter, hexByte, symbol, brace, plainText] of rtf.matchAll(TOKEN)) {
    const command = word ?? symbol ?? '';
    if (brace === '{') outerGroups.push({ ...group });
    else if (brace === '}') group = outerGroups.pop() ?? group;
    else if (HIDING_COMMAND.test(command)) group.isHidden = true;
    else if (command === 'uc') group.substituteLength = Number(parameter ?? 1);
    else if (group.isHidden) continue;
    else if (command === 'u') {
      text += String.fromCharCode(Number(parameter));
      charactersToSkip = group.substituteLength;
    } else if (hexByte) append(windows1252.decode(Uint8Array.of(parseInt(hexByte, 16))));
    else append(plainText ?? TEXT_OF_COMMAND.get(command) ?? '');
  }
  return text;
}
