import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import { client } from '../api/client.ts';
import type { AgentSession } from '../api/shapes.ts';
import { useAccount } from '../session/session.ts';
import { loadMemory, rememberAgents } from './agent-memory.ts';
import { classifyKeys, type KeyInfo, type Memory } from './key-roles.ts';
import { useOwnerKey, useVault } from './vault-query.ts';

export interface Inventory {
  agents: UseQueryResult<AgentSession[]>;
  /** Absent until the connections, the vault and the history have been read, and where the account lists no keys. */
  keys: KeyInfo[] | undefined;
  memory: Memory | undefined;
}

/** Queries only read, so what a list of agents has shown is stored here, once the list has arrived. */
function useRememberAgents(ownerKey: string | undefined, sessions: AgentSession[] | undefined): void {
  useEffect(() => {
    if (ownerKey && sessions) void rememberAgents(ownerKey, sessions);
  }, [ownerKey, sessions]);
}

export function useInventory(): Inventory {
  const { signingKeys } = useAccount();
  const { data: vault, isPending } = useVault();
  const ownerKey = useOwnerKey();
  const agents = useQuery({
    queryKey: ['agents', ownerKey],
    queryFn: async () => (await client.oauth.sessions.list()).sessions,
    retryOnMount: false,
  });
  const { data: sessions, isFetched } = agents;
  useRememberAgents(ownerKey, sessions);
  // An agent that has left the list since was remembered meanwhile, so each new list needs a new read.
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
