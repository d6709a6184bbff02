import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import { useAccount } from '../session/session.ts';
import { loadAgents } from './agent-operations.ts';
import { classifyKeys, type Agents, type KeyInfo } from './key-roles.ts';
import { useVault } from './vault-query.ts';

export interface Inventory {
  agents: UseQueryResult<Agents>;
  /** Absent until both the connections and the vault have been read. */
  keys: KeyInfo[] | undefined;
}

export function useInventory(): Inventory {
  const account = useAccount();
  const { data: vault, isPending } = useVault();
  const agents = useQuery({
    queryKey: ['agents', account.contract.address],
    queryFn: () => loadAgents(account.contract),
  });
  const keys = useMemo(
    () => (agents.data && !isPending ? classifyKeys(account, agents.data, vault) : undefined),
    [account, agents.data, vault, isPending],
  );
  return { agents, keys };
}
