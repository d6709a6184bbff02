const queues = new Map<string, Promise<unknown>>();

/** Runs `work` alone among all of this origin's tabs; without Web Locks, alone in this tab. */
export async function exclusively<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  if (globalThis.navigator?.locks) return navigator.locks.request(`witnium/${name}`, work);
  const turn = (queues.get(name) ?? Promise.resolve()).then(work);
  queues.set(
    name,
    turn.catch(() => undefined),
  );
  return turn;
}
