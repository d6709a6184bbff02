// A small YAML file can stand for an enormous document, so everything here is done within a limit.
import { isAlias, isMap, isScalar, isSeq, Lexer, parseDocument as parseYamlTree, type YAMLMap } from 'yaml';
import { excerpt, messageOf } from '../terminal.ts';

export const MAX_DOCUMENT_BYTES = 4 * 2 ** 20;
/** The YAML parser needs far more time and memory than JSON's does. This is about 20,000 ordinary lines. */
const MAX_YAML_TOKENS = 150_000;
/** What a value counts for against the size limit, besides its text. */
const BYTES_PER_VALUE = 8;

class TooLarge extends Error {}

function requireFewTokens(text: string): void {
  const tokens = new Lexer().lex(text);
  for (let count = 0; !tokens.next().done; count++) {
    if (count > MAX_YAML_TOKENS) throw new TooLarge('is too long to read as YAML. Convert it to JSON');
  }
}

interface Converted {
  value: unknown;
  /** How large the value is with every alias in it written out. */
  size: number;
}

/** The library's own conversion searches the document for each alias, which takes minutes if there are many. */
function toPlainValue(root: unknown): unknown {
  const anchors = new Map<string, Converted>();
  let totalSize = 0;

  function grow(size: number): void {
    totalSize += size;
    if (totalSize > MAX_DOCUMENT_BYTES) throw new TooLarge('is larger than 4 MiB with its aliases written out');
  }

  function convertMap({ items }: YAMLMap): object {
    const merged: [string, unknown][][] = [];
    const own: [string, unknown][] = [];
    for (const pair of items) {
      const key = convert(pair.key);
      const value = convert(pair.value);
      if (key === '<<') merged.push(...[value].flat().map((source) => Object.entries(source ?? {})));
      else if (typeof key === 'string' || typeof key === 'number') own.push([String(key), value]);
    }
    // A map's own members win over merged ones, and an earlier merged map wins over a later one.
    return Object.fromEntries([...merged.reverse().flat(), ...own]);
  }

  function convert(node: unknown): unknown {
    if (isAlias(node)) {
      const target = anchors.get(node.source);
      if (!target) throw new Error(`the alias ${node.source} has no finished anchor before it`);
      grow(target.size);
      return target.value;
    }
    if (!isScalar(node) && !isMap(node) && !isSeq(node)) return null;

    const sizeBefore = totalSize;
    let value: unknown;
    if (isMap(node)) value = convertMap(node);
    else if (isSeq(node)) value = node.items.map(convert);
    else value = node.value;
    grow(BYTES_PER_VALUE + (typeof value === 'string' ? value.length : 0));
    if (node.anchor) anchors.set(node.anchor, { value, size: totalSize - sizeBefore });
    return value;
  }

  return convert(root);
}

/** The library makes an Error for every fault in a file, and their stack traces could fill hundreds of megabytes. */
function withoutStackTraces<Result>(work: () => Result): Result {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return work();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function parseYaml(text: string): unknown {
  requireFewTokens(text);
  const options = { schema: 'core', resolveKnownTags: false, uniqueKeys: false, prettyErrors: false };
  const tree = withoutStackTraces(() => parseYamlTree(text, options));
  const [error] = tree.errors;
  if (error) throw new Error(`${error.message} (line ${text.slice(0, error.pos[0]).split('\n').length})`);
  return toPlainValue(tree.contents);
}

function parseJsonOrYaml(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parseYaml(text);
  }
}

/** Parses JSON or YAML. Every error that it throws starts with `name`. */
export function parseDocument(bytes: Uint8Array, name: string): unknown {
  try {
    if (bytes.length > MAX_DOCUMENT_BYTES) throw new TooLarge('is larger than 4 MiB');
    return parseJsonOrYaml(new TextDecoder().decode(bytes));
  } catch (error) {
    const problem = error instanceof TooLarge ? error.message : `is not JSON or YAML: ${excerpt(messageOf(error))}`;
    throw new Error(`${name} ${problem}.`, { cause: error });
  }
}
