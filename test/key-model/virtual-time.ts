import { vi } from 'vitest';

const realSetImmediate = globalThis.setImmediate;
const CRYPTO_METHODS = ['digest', 'importKey', 'deriveKey', 'deriveBits', 'encrypt', 'decrypt', 'sign'] as const;

/**
 * Replaces the clock with one that jumps to the next timer. It jumps only while WebCrypto and IndexedDB are idle, so
 * their work takes no virtual time, and a busy machine cannot make a timeout fire.
 */
export function startVirtualTime() {
  let busy = 0;
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'], now: Date.UTC(2026, 0, 1) });
  // The simulated IndexedDB queues its work with setImmediate.
  vi.stubGlobal('setImmediate', (work: () => void) => {
    busy++;
    return realSetImmediate(() => {
      busy--;
      work();
    });
  });
  for (const name of CRYPTO_METHODS) {
    const original = crypto.subtle[name].bind(crypto.subtle) as (...args: unknown[]) => Promise<unknown>;
    const counted = (...args: unknown[]) => {
      busy++;
      return original(...args).finally(() => busy--);
    };
    vi.spyOn(crypto.subtle, name).mockImplementation(counted as never);
  }

  return async function runToEnd<Result>(work: Promise<Result>, limitMs = 3_600_000): Promise<Result> {
    let hasEnded = false;
    work.finally(() => (hasEnded = true)).catch(() => undefined);
    const deadline = Date.now() + limitMs;
    for (;;) {
      await new Promise((resolve) => realSetImmediate(resolve));
      if (busy > 0) continue;
      if (hasEnded) return work;
      if (Date.now() > deadline) throw new Error('The work did not end within an hour of virtual time.');
      vi.advanceTimersToNextTimer();
    }
  };
}
