import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { AgentSession } from '../api/shapes.ts';
import { useAccount } from '../session/session.ts';
import { loadAgents, loadMemory } from './agent-operations.ts';
import { classifyKeys, type KeyInfo, type Memory } from './key-roles.ts';
import { useOwnerKey, useVault } from './vault-query.ts';

export interface Inventory {
  agents: UseQueryResult<AgentSession[]>;
  /** Absent until the connections, the vault and the history have been read, and where the account lists no keys. */
  keys: KeyInfo[] | undefined;
  memory: Memory | undefined;
}

export function useInventory(): Inventory {
  const { signingKeys } = useAccount();
  const { data: vault, isPending } = useVault();
  const ownerKey = useOwnerKey();
  const agents = useQuery({ queryKey: ['agents', ownerKey], queryFn: () => loadAgents(ownerKey), retryOnMount: false });
  const { data: sessions, isFetched } = agents;
  // Read again with each list of agents, since loading that list adds to it.
  const memory = useQuery({
    queryKey: ['key-memory', ownerKey, sessions?.map(({ id }) => id).join()],
    queryFn: () => loadMemory(ownerKey),
    enabled: isFetched,
    placeholderData: (earlier) => earlier,
  }).data;
  const keys = useMemo(
    () => (signingKeys && memory && !isPending ? classifyKeys(signingKeys, sessions, memory, vault) : undefined),
    [signingKeys, sessions, memory, vault, isPending],
  );
  return { agents, keys, memory };
}
