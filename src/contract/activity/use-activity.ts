import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import { readEvents, type RecordedEvent } from '../../history/events.ts';
import { useConfig } from '../../session/config.ts';
import { accountQuery, useAccount } from '../../session/session.ts';
import { useInventory, type Inventory } from '../key-inventory.ts';
import { useOwnerKey } from '../vault-query.ts';
import type { ActivityEvent } from './activity-event.ts';
import { listActivity } from './list-activity.ts';

export interface Activity extends Inventory {
  /** Newest first. Absent while loading, and where the account lists no keys. */
  events: ActivityEvent[] | undefined;
  /** The events that this browser recorded. If they cannot be read, `events` has the others. */
  recorded: UseQueryResult<RecordedEvent[]>;
}

/** Joins what Witnium says of the keys and agents with this browser's history. */
export function useActivity(): Activity {
  const { address, ownerNonce = Infinity, paused } = useAccount();
  const readAt = useQuery({ ...accountQuery, enabled: false }).dataUpdatedAt;
  const pauseOps = useConfig().data?.pauseOps;
  const ownerKey = useOwnerKey();
  const inventory = useInventory();
  const recorded = useQuery({
    queryKey: ['events', ownerKey],
    queryFn: () => (ownerKey ? readEvents(ownerKey) : []),
  });

  const { keys, signerOf, memory, agents } = inventory;
  const list = agents.error ? undefined : agents.data;
  const events = useMemo(() => {
    if (!keys || !memory || recorded.isPending) return undefined;
    return listActivity({
      keys,
      signerOf,
      connected: list && new Set(list.sessions.map(({ signingKey }) => signingKey)),
      apps: list?.apps ?? [],
      log: memory.signed.filter(({ contract }) => contract === address),
      recorded: recorded.data ?? [],
      contract: { ownerNonce, paused, readAt },
      pauseOps,
    });
  }, [keys, signerOf, list, memory, recorded.isPending, recorded.data, address, ownerNonce, paused, readAt, pauseOps]);
  return { ...inventory, events, recorded };
}
