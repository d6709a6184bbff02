import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useAccount } from '../session/session.ts';
import { findLegacyKey } from '../vault/legacy-key.ts';

/** Whether localStorage holds the signed-in contract's owner key in the clear. */
export function useLegacyKey(): UseQueryResult<boolean> {
  const { contract } = useAccount();
  return useQuery({
    queryKey: ['legacy-key', contract.address],
    queryFn: async () => (await findLegacyKey(contract)) !== null,
  });
}
