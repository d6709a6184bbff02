import { useDeferredValue, useState, type ReactNode } from 'react';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { useOwnerKey } from '../../../contract/vault-query.ts';
import { Field, VERBATIM } from '../../../ui/form.tsx';
import { Card } from '../../../ui/layout.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { routeIsUnusable } from '../../../witnessing/lookup/lookup.ts';
import { ANY_DATE, endsBeforeItStarts } from './date-range.ts';
import { useCsvExport } from './export-csv.tsx';
import { DateFilter, SignerFilter, useChosenSigner } from './filters.tsx';
import { ForgetNames } from './forget-names.tsx';
import { Pages } from './pages.tsx';
import { useListPage } from './queries.ts';
import { SearchResults } from './search-results.tsx';
import styles from './witness-list.module.css';

export function WitnessList({ target }: { target: WitnessTarget }): ReactNode {
  const signer = useChosenSigner();
  const ownerKey = useOwnerKey();
  // A file's name must not go into the address, because a reload would send it to the server.
  const [typed, setTyped] = useState('');
  const searchText = useDeferredValue(typed.trim());
  const [range, setRange] = useState(ANY_DATE);
  const firstPage = useListPage(target, { signer });
  const csv = useCsvExport(target, signer, range);

  const isSearching = searchText !== '';
  const hasWitnesses = Boolean(firstPage.data?.witnesses.length || firstPage.data?.nextCursor);
  const canExport = hasWitnesses && !isSearching && !endsBeforeItStarts(range);

  function results(): ReactNode {
    if (isSearching && ownerKey) return <SearchResults target={target} ownerKey={ownerKey} text={searchText} />;
    if (endsBeforeItStarts(range))
      return <Notice tone="bad">“To date” is before “From date”. Change one of them.</Notice>;
    return <Pages key={signer} target={target} signer={signer} range={range} />;
  }
  return (
    <Card title="Recorded witnesses" aside={canExport && csv.button}>
      {csv.status}
      <div className={styles.filters}>
        {ownerKey && (
          <Field
            label="Search by name"
            type="search"
            {...VERBATIM}
            onChange={({ target: { value } }) => setTyped(value)}
          />
        )}
        {!routeIsUnusable(firstPage.error) && (
          <>
            <SignerFilter disabled={isSearching} />
            <DateFilter range={range} disabled={isSearching} onChange={setRange} />
          </>
        )}
      </div>
      {results()}
      {ownerKey && <ForgetNames ownerKey={ownerKey} />}
    </Card>
  );
}
