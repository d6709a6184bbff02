import { queryOptions, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { loadConfig } from '../api/client.ts';
import type { Config } from '../api/shapes.ts';

export const configQuery = queryOptions({
  queryKey: ['config'],
  queryFn: loadConfig,
  staleTime: Infinity,
  refetchOnWindowFocus: false,
  retryOnMount: false,
});

export function useConfig(): UseQueryResult<Config> {
  return useQuery(configQuery);
}

/** Whether to offer a feature that is on unless config.json turns it off. Settings that fail to load leave it on. */
export function useIsOffered(feature: 'signInLinks' | 'unencryptedExport'): boolean {
  const { data: config, isPending } = useConfig();
  return !isPending && config?.[feature] !== false;
}
