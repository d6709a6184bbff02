// JSON from outside. A megabyte of brackets can take hundreds of megabytes to parse, check or write out again.

/** Our deepest file has four levels. */
const MAX_DEPTH = 32;
/** The largest recovery file has about a thousand values. */
const DEFAULT_MAX_VALUES = 50_000;

/** Whether JSON is nested too deeply or has too many values. It counts them without building any. */
export function isTooComplex(text: string, maxValues = DEFAULT_MAX_VALUES): boolean {
  let depth = 0;
  let values = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') inString = !inString;
    else if (character === '\\') index++;
    else if (inString) continue;
    else if (character === ',') values++;
    else if (character === '}' || character === ']') depth--;
    else if (character === '{' || character === '[') {
      depth++;
      values++;
    }
    if (depth > MAX_DEPTH || values > maxValues) return true;
  }
  return false;
}

/** Undefined where the text is not JSON, or is too complex. */
export function parseJson(text: string, maxValues?: number): unknown {
  if (isTooComplex(text, maxValues)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    // The parser's message is dropped, because it can quote the file, which may hold private keys.
    return undefined;
  }
}
