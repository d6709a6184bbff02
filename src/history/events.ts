// What happened in this browser without a signature of the owner key, and so is not in the signing log.
import * as z from 'zod/mini';
import { approvedWith } from '../vault/format.ts';
import { transactLabels } from './labels-database.ts';

export const recordedEvent = z.object({
  time: z.iso.datetime(),
  kind: z.literal(['disconnected', 'passkey-added', 'passkey-removed', 'codes-replaced', 'kits-made', 'kits-removed']),
  /** The signing key of the agent that was disconnected. An app that only signs in has none. */
  key: z.optional(z.string()),
  /** The agent's own name, the passkey's label, or the kits' holders. */
  name: z.optional(z.string()),
  approvedWith: z.optional(approvedWith),
  /** What Witnium said of the agent, kept because it no longer lists one that is disconnected. */
  session: z.optional(
    z.object({
      redirectUri: z.string(),
      scopes: z.nullish(z.array(z.string())),
      createdAt: z.optional(z.string()),
      lastUsedAt: z.nullish(z.string()),
    }),
  ),
});
export type RecordedEvent = z.infer<typeof recordedEvent>;

const anyList = z.catch(z.array(z.unknown()), []);

/** Events share the store of key names, because a new store would raise the database's version. */
const storeKey = (ownerPublicKey: string): string => `events ${ownerPublicKey}`;

const parseEvents = (stored: unknown[]): RecordedEvent[] =>
  stored.flatMap((event) => recordedEvent.safeParse(event).data ?? []);

const identity = ({ time, kind, key, name }: RecordedEvent): string => JSON.stringify([time, kind, key, name]);

export async function readEvents(ownerPublicKey: string): Promise<RecordedEvent[]> {
  const stored = await transactLabels(['keyNames'], 'readonly', (transaction) =>
    transaction.objectStore('keyNames').get(storeKey(ownerPublicKey)),
  );
  return parseEvents(anyList.parse(stored));
}

/** Adds the events that are not stored yet, and returns how many. */
export function mergeEvents(ownerPublicKey: string, events: RecordedEvent[]): Promise<number> {
  return transactLabels(['keyNames'], 'readwrite', async (transaction) => {
    const store = transaction.objectStore('keyNames');
    const stored = anyList.parse(await store.get(storeKey(ownerPublicKey)));
    const missing = new Map(parseEvents(events).map((event) => [identity(event), event]));
    for (const event of parseEvents(stored)) missing.delete(identity(event));
    await store.put([...stored, ...missing.values()], storeKey(ownerPublicKey));
    return missing.size;
  });
}

/** Call it once the change has been seen to take effect. It never fails, because the change is made either way. */
export async function recordEvent(ownerPublicKey: string, event: Omit<RecordedEvent, 'time'>): Promise<void> {
  await mergeEvents(ownerPublicKey, [{ ...event, time: new Date().toISOString() }]).catch(() => undefined);
}
