import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { Context } from '../context.ts';

export type Operation = { kind: 'add' | 'revoke'; key: string } | { kind: 'pause' | 'unpause' };

const waitingRow = z.object({
  nonce: z.number(),
  kind: z.enum(['add', 'revoke', 'pause', 'unpause']),
  key: z.string().nullable(),
  dueAt: z.number(),
});
export type Waiting = z.infer<typeof waitingRow>;

/** Owner operations that were accepted and do not show yet, oldest first. */
export function waitingOperations({ db }: Context, address: string): Waiting[] {
  return db.all(waitingRow, 'SELECT * FROM waitingOperations WHERE contract = ? ORDER BY nonce', address);
}

/** An operation never overtakes an earlier one, even when the delay has been shortened since. */
export function enqueue(context: Context, address: string, nonce: number, operation: Operation): void {
  const dueAt = Math.max(context.now() + context.chain.blockMs, waitingOperations(context, address).at(-1)?.dueAt ?? 0);
  const key = 'key' in operation ? operation.key : null;
  context.db.run('INSERT INTO waitingOperations VALUES (?, ?, ?, ?, ?)', address, nonce, operation.kind, key, dueAt);
  if (context.chain.blockMs === 0) settle(context, address);
}

/** Applies the waiting operations whose time has come. Every read of a contract starts here, so no timer has to outlive a restart. */
export function settle(context: Context, address: string): void {
  const { db, now } = context;
  for (const { nonce, kind, key, dueAt } of waitingOperations(context, address)) {
    if (dueAt > now()) return;
    db.transaction(() => {
      if (kind === 'add') db.run('INSERT INTO signingKeys VALUES (?, ?, ?, NULL)', address, key, dueAt);
      else if (kind === 'revoke')
        db.run('UPDATE signingKeys SET revokedAt = ? WHERE contract = ? AND publicKey = ?', dueAt, address, key);
      else db.run('UPDATE contracts SET paused = ? WHERE address = ?', Number(kind === 'pause'), address);
      db.run('UPDATE contracts SET ownerNonce = ? WHERE address = ?', nonce, address);
      db.run('DELETE FROM waitingOperations WHERE contract = ? AND nonce = ?', address, nonce);
    });
  }
}

/** Waits for one block by the sandbox's clock, which may jump. */
export async function nextBlock({ now, chain }: Context, abandoned: () => boolean): Promise<void> {
  const dueAt = now() + chain.blockMs;
  while (now() < dueAt && !abandoned()) await sleep(Math.min(dueAt - now(), 50));
}
