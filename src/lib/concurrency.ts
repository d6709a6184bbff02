/** As many requests as a browser sends to one host at once over HTTP/1.1. */
export const CONCURRENCY = 6;

/** Works through the items, a few at a time. No further item is begun after a failure, or once `shouldStop` is true. */
export async function forEachConcurrently<Item>(
  items: Item[],
  work: (item: Item) => Promise<void>,
  shouldStop: () => boolean = () => false,
): Promise<void> {
  // The workers share one generator. A worker that leaves its loop closes the generator, which ends the other loops too.
  const queue = (function* () {
    yield* items;
  })();
  async function worker(): Promise<void> {
    for (const item of queue) {
      if (shouldStop()) return;
      await work(item);
    }
  }
  await Promise.all(Array.from({ length: CONCURRENCY }, worker));
}

/** Splits a long list, so that each part can be handled in a short task of its own and the page stays responsive. */
export function chunksOf<Item>(items: Item[], size: number): Item[][] {
  const chunks: Item[][] = [];
  for (let start = 0; start < items.length; start += size) chunks.push(items.slice(start, start + size));
  return chunks;
}
