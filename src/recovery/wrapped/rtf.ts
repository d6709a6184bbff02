const TOKEN = /\\([a-z]+)(-?\d+)? ?|\\'([\da-f]{2})|\\([^])|([{}])|([^\\{}\r\n]+)/gi;
const HIDDEN = /^(\*|fonttbl|colortbl|stylesheet|info|pict|header[lrf]?|footer[lrf]?)$/;
const SIGNS = new Map(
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

/** The text of a rich text file, as TextEdit, WordPad and Word write them. */
export function rtfText(rtf: string): string {
  const windows = new TextDecoder('windows-1252');
  const outer: { hidden: boolean; fallback: number }[] = [];
  let group = { hidden: false, fallback: 1 };
  // A Unicode character is followed by stand-ins for older readers.
  let standIns = 0;
  let text = '';
  for (const [, word, number, byte, sign, brace, plain] of rtf.matchAll(TOKEN)) {
    const command = word ?? sign ?? '';
    if (brace === '{') outer.push({ ...group });
    else if (brace) group = outer.pop() ?? group;
    else if (HIDDEN.test(command)) group.hidden = true;
    else if (command === 'uc') group.fallback = Number(number ?? 1);
    else if (group.hidden) continue;
    else if (command === 'u') {
      text += String.fromCharCode(Number(number));
      standIns = group.fallback;
    } else {
      const piece = plain ?? (byte ? windows.decode(Uint8Array.of(parseInt(byte, 16))) : (SIGNS.get(command) ?? ''));
      text += piece.slice(standIns);
      standIns = Math.max(standIns - piece.length, 0);
    }
  }
  return text;
}
