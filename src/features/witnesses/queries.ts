import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Answer, Query } from '../../api/routes.ts';
import { witnessClient, type WitnessTarget } from '../../api/witness-client.ts';
import { useInventory } from '../../contract/key-inventory.ts';
import { fingerprint } from '../../vault/public-key.ts';

export function useWitnesses(
  target: WitnessTarget,
  query: Query<'listWitnesses'>,
): UseQueryResult<Answer<'listWitnesses'>> {
  return useQuery({
    queryKey: ['witnesses', target.contract, query],
    queryFn: () => witnessClient.listWitnesses(target, query),
    // Turning a page keeps the last one up; another file's result is never shown for this one.
    placeholderData: query.dataHash ? undefined : keepPreviousData,
    staleTime: 0,
  });
}

/** Names a signing key by its holder, where one is known. */
export function useSignerName(): (key: string) => string {
  const { keys } = useInventory();
  const byKey = useMemo(() => new Map(keys?.map((info) => [info.publicKey, info])), [keys]);
  return (key) => {
    const { agent, ours } = byKey.get(key) ?? {};
    // Marked as an agent, so that one which calls itself "This browser" fools nobody.
    if (agent) return `Agent “${agent}”`;
    if (ours) return ours === 'current' ? 'This browser' : 'This browser, earlier key';
    return `Key ${fingerprint(key)}`;
  };
}
