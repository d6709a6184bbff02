const queues = new Map<string, Promise<unknown>>();

/** Runs `work` while no other work of this name runs in any tab. Without Web Locks, that holds for this tab only. */
export async function exclusively<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  if (globalThis.navigator?.locks) return navigator.locks.request(`witnium/${name}`, work);
  const turn = (queues.get(name) ?? Promise.resolve()).then(work);
  queues.set(
    name,
    turn.catch(() => undefined),
  );
  return turn;
}
