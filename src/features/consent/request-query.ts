import { queryOptions, type UseQueryOptions } from '@tanstack/react-query';
import { client } from '../../api/client.ts';
import type { ConsentRequest } from '../../api/shapes.ts';
import { queryClient } from '../../shared/query-client.ts';

export function requestQuery(uid: string): UseQueryOptions<ConsentRequest, Error, ConsentRequest, string[]> {
  return queryOptions({
    queryKey: ['consent', uid],
    queryFn: () => client.consent.get(uid),
    retryOnMount: false,
    staleTime: 5000,
  });
}

export function loadRequest(uid: string): Promise<void> {
  return queryClient.prefetchQuery(requestQuery(uid));
}
