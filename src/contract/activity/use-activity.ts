import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { useConfig } from '../../session/config.ts';
import { accountQuery, useAccount } from '../../session/session.ts';
import { useInventory, type Inventory } from '../key-inventory.ts';
import type { ActivityEvent } from './activity-event.ts';
import { listActivity } from './list-activity.ts';

export interface Activity extends Inventory {
  /** Newest first. Absent while loading, and where the account lists no keys. */
  events: ActivityEvent[] | undefined;
}

/** Joins what Witnium says of the keys and agents with this browser's history. */
export function useActivity(): Activity {
  const { address, ownerNonce = Infinity, paused } = useAccount();
  const readAt = useQuery({ ...accountQuery, enabled: false }).dataUpdatedAt;
  const pauseOps = useConfig().data?.pauseOps;
  const inventory = useInventory();

  const { keys, signerOf, memory, agents } = inventory;
  const list = agents.error ? undefined : agents.data;
  const events = useMemo(() => {
    if (!keys || !memory) return undefined;
    return listActivity({
      keys,
      signerOf,
      connected: list && new Set(list.sessions.map(({ signingKey }) => signingKey)),
      apps: list?.apps ?? [],
      log: memory.signed.filter(({ contract }) => contract === address),
      recorded: memory.events,
      contract: { ownerNonce, paused, readAt },
      pauseOps,
    });
  }, [keys, signerOf, list, memory, address, ownerNonce, paused, readAt, pauseOps]);
  return { ...inventory, events };
}
