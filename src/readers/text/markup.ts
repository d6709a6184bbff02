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

const LINE_ENDING_TAG = /<(?:br|\/(?:w:|text:)?p|\/div)\b[^<>]*>/gi;
const ANY_TAG = /<[/!?]?[a-z][^<>]*>/gi;
const ENTITY = /&(?:#(\d{1,6})|#x([\da-f]{1,5})|([a-z]+));/gi;

function decodeEntity(entity: string, decimal?: string, hex?: string, name?: string): string {
  if (name) return ENTITIES.get(name) ?? entity;
  return String.fromCodePoint(Number(decimal ?? `0x${hex}`));
}

/** The text of HTML, or of the XML inside a Word or LibreOffice document. A worker has no `DOMParser`. */
export function markupText(markup: string): string {
  return markup
    .replace(LINE_ENDING_TAG, '\n')
    .replaceAll('<w:noBreakHyphen/>', '-')
    .replace(ANY_TAG, '')
    .replace(ENTITY, decodeEntity);
}
