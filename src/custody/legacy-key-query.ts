import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { findLegacyKey } from '../vault/legacy-key.ts';
import { useAccount } from './session.ts';

/** Whether localStorage holds the signed-in contract's owner key in the clear. */
export function useLegacyKey(): UseQueryResult<boolean> {
  const { contract } = useAccount();
  return useQuery({
    queryKey: ['legacy-key', contract.address],
    queryFn: async () => (await findLegacyKey(contract)) !== null,
  });
}
