import { csv } from './csv.ts';

const ITEMS_PER_PIECE = 200;

/** Writes a long text a few items at a time, as each piece is asked for. */
export function* textInPieces<Item>(items: Item[], write: (someItems: Item[]) => string): Generator<string> {
  for (let start = 0; start < items.length; start += ITEMS_PER_PIECE) {
    yield write(items.slice(start, start + ITEMS_PER_PIECE));
  }
}

export function* csvInPieces<Item>(
  header: string[],
  items: Item[],
  cellsOf: (item: Item) => (string | number | undefined)[],
): Generator<string> {
  const headerLine = csv(header, []);
  yield headerLine;
  yield* textInPieces(items, (someItems) => csv(header, someItems.map(cellsOf)).slice(headerLine.length));
}
