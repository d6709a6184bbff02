// Finds the JSON objects of one `type` in a text, whatever braces the words around them have.

const QUOTES = '"“”„';

/**
 * Matches a type such as "witnium-recovery" in quotes, with up to nine signs of a line break between any two letters.
 * It does not match a file name that starts with those words.
 */
export function typePattern(type: string): RegExp {
  const letters = type.replaceAll('-', '').split('');
  return new RegExp(`[${QUOTES}]${letters.join('[^\\w"]{0,9}')}\\s{0,9}["“”]`, 'g');
}

/** The index of the brace that opens the object around a place. */
function startOfObject(text: string, inside: number): number {
  let depth = 0;
  for (let index = inside; index >= 0; index--) {
    if (text[index] === '}') depth++;
    if (text[index] === '{') depth--;
    if (depth < 0) return index;
  }
  return 0;
}

/** The index after the brace that closes the object which opens at `start`. */
function endOfObject(text: string, start: number): number {
  let depth = 0;
  let inString = false;
  for (let index = start; index < text.length; index++) {
    const character = text.charAt(index);
    if (character === '\\') index++;
    else if (QUOTES.includes(character)) inString = !inString;
    else if (inString) continue;
    else if (character === '{') depth++;
    else if (character === '}') {
      depth--;
      if (depth === 0) return index + 1;
    }
  }
  return text.length;
}

/** The text of the object around each of the first `maxCount` matches of a `typePattern`. */
export function findObjects(text: string, type: RegExp, maxCount: number): string[] {
  const matches = [...text.matchAll(type)].slice(0, maxCount);
  const starts = new Set(matches.map(({ index }) => startOfObject(text, index)));
  return [...starts].map((start) => text.slice(start, endOfObject(text, start)));
}
