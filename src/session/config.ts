import { queryOptions, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { loadConfig } from '../api/client.ts';
import type { Config } from '../api/shapes.ts';

const configQuery = queryOptions({
  queryKey: ['config'],
  queryFn: loadConfig,
  staleTime: Infinity,
  refetchOnWindowFocus: false,
  retryOnMount: false,
});

export function useConfig(): UseQueryResult<Config> {
  return useQuery(configQuery);
}
