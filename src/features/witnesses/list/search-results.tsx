import { useQuery } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import { useDeferredValue, useMemo, type ReactNode } from 'react';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { readWitnessedFiles, type WitnessedFile } from '../../../history/witnessed-files.ts';
import { count } from '../../../lib/count.ts';
import { wait } from '../../../lib/wait.ts';
import { WitnessRouteFailure } from '../../../session/witness-target.tsx';
import { Empty } from '../../../ui/empty.tsx';
import { usePaging } from '../../../ui/list.tsx';
import { LoadState } from '../../../ui/load-state.tsx';
import { Lookup } from '../../../witnessing/lookup/lookup.ts';
import { sendOnce } from '../../../witnessing/lookup/retries.ts';
import { sortNewestFirst } from '../../../witnessing/lookup/times.ts';
import { limitsDates, type ListFilter } from './list-filter.ts';
import { indexByName } from './name-search.ts';
import { AllMatches } from './pages.tsx';
import { NO_LIST } from './queries.ts';
import { WitnessTable, type WitnessRow } from './witness-table.tsx';

/** Each keystroke changes the files, so Witnium is asked only once the typing has paused. */
const TYPING_PAUSE_MS = 200;

/** Asks Witnium about the files on one page alone, so a search does not read a long list. */
function FilesFound({ target, found }: { target: WitnessTarget; found: Map<string, WitnessedFile> }): ReactNode {
  const { shown, pager } = usePaging([...found.values()], found);
  const dataHashes = shown.map(({ dataHash }) => dataHash);
  const query = useQuery({
    queryKey: ['witnesses', target.contract, 'of', dataHashes],
    async queryFn({ signal }) {
      await wait(TYPING_PAUSE_MS, signal);
      signal.throwIfAborted();
      const lookup = new Lookup(dataHashes);
      await lookup.run(target, sendOnce);
      return lookup;
    },
    staleTime: 60_000,
    refetchOnWindowFocus: true,
  });

  function rowsOf(file: WitnessedFile): WitnessRow[] {
    const { dataHash } = file;
    if (!query.data) return [{ dataHash, file, note: query.error ? 'Could not check' : undefined }];
    const witnesses = sortNewestFirst(query.data.entriesOf(dataHash));
    if (witnesses.length === 0) return [{ dataHash, file, note: 'Witnium has no witness of this file' }];
    return witnesses.map((witness) => ({ dataHash, file, witness }));
  }
  return (
    <>
      <WitnessRouteFailure target={target} error={query.error} retry={query.refetch} whenAbsent={NO_LIST} />
      <output>{count(found.size, 'file')} found</output>
      <WitnessTable rows={shown.flatMap(rowsOf)} />
      {pager}
    </>
  );
}

interface Props {
  target: WitnessTarget;
  ownerKey: string;
  filter: ListFilter;
}

export function SearchResults({ target, ownerKey, filter }: Props): ReactNode {
  const query = useQuery({ queryKey: ['witnessed-files', ownerKey], queryFn: () => readWitnessedFiles(ownerKey) });
  const search = useMemo(() => indexByName(query.data ?? []), [query.data]);
  const words = useDeferredValue(filter.name);
  const found = useMemo(() => search(words), [search, words]);
  if (!query.data) return <LoadState of={query} />;
  if (found.size === 0) {
    return (
      <Empty icon={SearchX} title="No file of that name">
        This browser knows the names of files that were chosen here. Choose the file above to look it up.
      </Empty>
    );
  }
  if (filter.signer || limitsDates(filter)) return <AllMatches target={target} filter={filter} found={found} />;
  return <FilesFound target={target} found={found} />;
}
