import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { findLegacyKey } from '../vault/secrets.ts';

/** Whether localStorage holds this contract's owner key unencrypted. */
export function useLegacyKey(contract: { address?: string; ownerPublicKey?: string }): UseQueryResult<boolean> {
  const { address = '', ownerPublicKey = '' } = contract;
  return useQuery({
    queryKey: ['legacy-key', address, ownerPublicKey],
    queryFn: async () => (await findLegacyKey({ address, ownerPublicKey })) !== null,
  });
}
