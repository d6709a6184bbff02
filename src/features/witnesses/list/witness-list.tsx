import { useDeferredValue, useState, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { useOwnerKey } from '../../../contract/vault-query.ts';
import { useAccount } from '../../../session/session.ts';
import { Field, Labelled, VERBATIM } from '../../../ui/form.tsx';
import { inert } from '../../../ui/inert.ts';
import { Card, Columns } from '../../../ui/layout.tsx';
import { Pager } from '../../../ui/list.tsx';
import { Loading } from '../../../ui/notice.tsx';
import { fingerprint } from '../../../vault/format.ts';
import { routeIsMissing } from '../server/lookup.ts';
import { TokenFailure } from '../target.tsx';
import { useCsvExport } from './export-csv.tsx';
import { ForgetNames } from './forget-names.tsx';
import { useSignerName, useWitnesses } from './queries.ts';
import { Rows } from './rows.tsx';
import { SearchResults } from './search-results.tsx';

export const NO_LIST = 'This Witnium server does not list witnesses.';

function Pages({ target, signer }: { target: WitnessTarget; signer: string | undefined }): ReactNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const page = useWitnesses(target, { signer, cursor: cursors.at(-1) });
  const next = page.isPlaceholderData ? undefined : page.data?.nextCursor;
  return (
    <>
      <TokenFailure target={target} error={page.error} retry={page.refetch} off={NO_LIST} />
      {page.isPending && <Loading />}
      <Rows witnesses={page.data?.witnesses} />
      {(next || cursors.length > 0) && (
        <Pager
          previous={cursors.length ? () => setCursors(cursors.slice(0, -1)) : undefined}
          next={next ? () => setCursors([...cursors, next]) : undefined}
        >
          Page {cursors.length + 1}
        </Pager>
      )}
    </>
  );
}

function SignerFilter({ signer, disabled }: { signer: string | undefined; disabled: boolean }): ReactNode {
  const [, setParams] = useSearchParams();
  const signerName = useSignerName();
  const keys = new Set([
    ...(useAccount().signingKeys ?? []).map(({ publicKey }) => publicKey),
    ...(signer ? [signer] : []),
  ]);
  return (
    <Labelled label="Signed by">
      {(props) => (
        <select
          {...props}
          disabled={disabled}
          value={signer ?? ''}
          onChange={({ target: { value } }) => setParams(value ? { signer: value } : {}, { replace: true })}
        >
          <option value="">Anyone</option>
          {[...keys].map((key) => (
            <option key={key} value={key}>
              {inert(signerName(key))}
              {signerName(key).endsWith(fingerprint(key)) ? '' : ` (${fingerprint(key)})`}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

export function WitnessList({ target }: { target: WitnessTarget }): ReactNode {
  const signer = /^[0-9a-f]{64}$/.exec(useSearchParams()[0].get('signer')?.toLowerCase() ?? '')?.[0];
  const ownerKey = useOwnerKey();
  // Not in the address, which a reload would send to the server.
  const [typed, setTyped] = useState('');
  const text = useDeferredValue(typed.trim());
  const firstPage = useWitnesses(target, { signer });
  const csv = useCsvExport(target, signer);
  return (
    <Card title="Recorded witnesses" aside={!text && Boolean(firstPage.data?.witnesses.length) && csv.button}>
      {csv.status}
      <Columns>
        {ownerKey && (
          <Field
            label="Search by name"
            type="search"
            {...VERBATIM}
            onChange={({ target: { value } }) => setTyped(value)}
          />
        )}
        {!routeIsMissing(firstPage.error) && <SignerFilter signer={signer} disabled={Boolean(text)} />}
      </Columns>
      {text && ownerKey ? (
        <SearchResults target={target} ownerKey={ownerKey} text={text} />
      ) : (
        <Pages key={signer} target={target} signer={signer} />
      )}
      {ownerKey && <ForgetNames ownerKey={ownerKey} />}
    </Card>
  );
}
