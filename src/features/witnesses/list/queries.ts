import { keepPreviousData, skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Answer, Query } from '../../../api/routes.ts';
import type { Witness } from '../../../api/shapes.ts';
import { witnessClient, type WitnessTarget } from '../../../api/witness-client.ts';
import { useOwnerKey } from '../../../contract/vault-query.ts';
import { findWitnessedFiles, type WitnessedFile } from '../../../history/witnessed-files.ts';
import { isNewestFirst } from '../../../witnessing/lookup/times.ts';

export const NO_LIST = 'This Witnium server does not list witnesses.';

/** Whether one page of a longer list looks as we assume: not empty, newest first, and of the signer that was asked for. */
export function isOrderedAndFiltered(page: Witness[], signer?: string): boolean {
  const isFiltered = !signer || page.every(({ signerPublicKey }) => signerPublicKey === signer);
  return page.length > 0 && isFiltered && isNewestFirst(page);
}

export function useListPage(
  target: WitnessTarget,
  query: Pick<Query<'listWitnesses'>, 'signer' | 'cursor'>,
): UseQueryResult<Answer<'listWitnesses'>> {
  return useQuery({
    queryKey: ['witnesses', target.contract, query],
    queryFn: () => witnessClient.listWitnesses(target, query),
    placeholderData: keepPreviousData,
    staleTime: 0,
  });
}

/** What this browser remembers of these witnesses' files, by fingerprint. */
export function useFileNames(witnesses: Witness[] | undefined): Map<string, WitnessedFile> {
  const ownerKey = useOwnerKey();
  const hashes = witnesses?.map(({ dataHash }) => dataHash);
  const { data } = useQuery({
    queryKey: ['witnessed-files', ownerKey, hashes],
    queryFn: ownerKey && hashes ? () => findWitnessedFiles(ownerKey, hashes) : skipToken,
  });
  return new Map(data?.map((file) => [file.dataHash, file]));
}
