/** As many as a browser sends to one host at once over HTTP/1.1. */
export const CONCURRENCY = 6;

/** Works through the items, a few at a time, until they end or `stopped` says so. A failure ends it too. */
export async function forEachConcurrently<Item>(
  items: Item[],
  work: (item: Item) => Promise<void>,
  stopped: () => boolean = () => false,
): Promise<void> {
  // Leaving a loop over a generator closes it, and so ends the other workers.
  const queue = (function* () {
    yield* items;
  })();
  async function worker(): Promise<void> {
    for (const item of queue) {
      if (stopped()) return;
      await work(item);
    }
  }
  await Promise.all(Array.from({ length: CONCURRENCY }, worker));
}
