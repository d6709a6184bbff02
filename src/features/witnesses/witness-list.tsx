import { useState, type ReactNode } from 'react';
import { Link, useSearchParams } from 'react-router';
import type { Witness } from '../../api/shapes.ts';
import type { WitnessTarget } from '../../api/witness-client.ts';
import { useAccount } from '../../session/session.ts';
import { Labelled } from '../../ui/form.tsx';
import { Card, Muted, Row } from '../../ui/layout.tsx';
import { Item, List, Pager } from '../../ui/list.tsx';
import { Loading } from '../../ui/notice.tsx';
import { formatTime, Name } from '../../ui/text.tsx';
import { fingerprint } from '../../vault/public-key.ts';
import { useSignerName, useWitnesses } from './queries.ts';
import { TokenFailure, WithTarget } from './target.tsx';

export function witnessPath({ id }: Witness): string {
  return `/witnesses/${encodeURIComponent(id)}`;
}

function Rows({ witnesses }: { witnesses: Witness[] | undefined }): ReactNode {
  const signerName = useSignerName();
  if (!witnesses) return null;
  if (witnesses.length === 0) return <Muted>No witnesses yet.</Muted>;
  return (
    <List>
      {witnesses.map((witness) => (
        <Item key={witness.id}>
          <Row spread>
            <Row>
              <Link to={witnessPath(witness)}>
                <code>{fingerprint(witness.dataHash)}</code>
              </Link>
              <Name>{signerName(witness.signerPublicKey)}</Name>
            </Row>
            <Muted>{formatTime(witness.createdAt)}</Muted>
          </Row>
        </Item>
      ))}
    </List>
  );
}

function Pages({ target, signer }: { target: WitnessTarget; signer: string | undefined }): ReactNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const page = useWitnesses(target, { signer, cursor: cursors.at(-1) });
  const next = page.isPlaceholderData ? undefined : page.data?.nextCursor;
  return (
    <>
      <TokenFailure target={target} error={page.error} retry={page.refetch} />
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

export function WitnessList({ target }: { target: WitnessTarget }): ReactNode {
  const [params, setParams] = useSearchParams();
  const signer = /^[0-9a-f]{64}$/.exec(params.get('signer')?.toLowerCase() ?? '')?.[0];
  const signerName = useSignerName();
  const keys = new Set([
    ...(useAccount().signingKeys ?? []).map(({ publicKey }) => publicKey),
    ...(signer ? [signer] : []),
  ]);
  return (
    <Card title="Recorded witnesses">
      <Labelled label="Signed by">
        {(props) => (
          <select
            {...props}
            value={signer ?? ''}
            onChange={({ target: { value } }) => setParams(value ? { signer: value } : {}, { replace: true })}
          >
            <option value="">Anyone</option>
            {[...keys].map((key) => (
              <option key={key} value={key}>
                {signerName(key)}
                {signerName(key).endsWith(fingerprint(key)) ? '' : ` (${fingerprint(key)})`}
              </option>
            ))}
          </select>
        )}
      </Labelled>
      <Pages key={signer} target={target} signer={signer} />
    </Card>
  );
}

function Recent({ target }: { target: WitnessTarget }): ReactNode {
  const page = useWitnesses(target, {});
  return (
    <Card title="Recent witnesses" aside={<Link to="/witnesses">See all</Link>}>
      <TokenFailure target={target} error={page.error} retry={page.refetch} />
      {page.isPending && <Loading />}
      <Rows witnesses={page.data?.witnesses.slice(0, 5)} />
    </Card>
  );
}

export function RecentWitnesses(): ReactNode {
  return <WithTarget>{(target) => <Recent target={target} />}</WithTarget>;
}
