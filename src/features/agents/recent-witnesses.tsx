import { useQuery } from '@tanstack/react-query';
import { FileCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { witnessState, type Witness } from '../../api/shapes.ts';
import type { WitnessTarget } from '../../api/witness-client.ts';
import { useOwnerKey } from '../../contract/vault-query.ts';
import { findWitnessedFiles } from '../../history/witnessed-files.ts';
import { WitnessRouteFailure } from '../../session/witness-target.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Row } from '../../ui/layout.tsx';
import { Loading } from '../../ui/notice.tsx';
import { Table, type Column } from '../../ui/table.tsx';
import { Name } from '../../ui/text.tsx';
import { When } from '../../ui/when.tsx';
import { fingerprint } from '../../vault/format.ts';
import { STATE_WORDS } from '../../witnessing/lookup/state-words.ts';
import { readRecent } from '../../witnessing/lookup/read-period.ts';

const HOW_MANY = 5;

type NamedWitness = Witness & { fileName?: string };

async function readNamed(target: WitnessTarget, signingKey: string, ownerKey = ''): Promise<NamedWitness[]> {
  const witnesses = await readRecent(target, signingKey, HOW_MANY);
  const hashes = witnesses.map(({ dataHash }) => dataHash);
  const files = await findWitnessedFiles(ownerKey, hashes).catch(() => []);
  const names = new Map(files.map(({ dataHash, name }) => [dataHash, name]));
  return witnesses.map((witness) => ({ ...witness, fileName: names.get(witness.dataHash) }));
}

const COLUMNS: Column<NamedWitness>[] = [
  {
    name: 'File',
    kind: 'title',
    cell: ({ id, dataHash, fileName }) => (
      <Link to={`/witnesses/${encodeURIComponent(id)}`} state={{ dataHash }}>
        <Name>{fileName ?? `File ${fingerprint(dataHash)}`}</Name>
      </Link>
    ),
  },
  { name: 'When', cell: ({ createdAt }) => <When at={createdAt} /> },
  { name: 'Status', cell: (witness) => STATE_WORDS[witnessState(witness)] },
];

export function RecentWitnesses({ target, signingKey }: { target: WitnessTarget; signingKey: string }): ReactNode {
  const ownerKey = useOwnerKey();
  const { data, error, isPending, refetch } = useQuery({
    queryKey: ['witnesses', target.contract, 'recent', signingKey, ownerKey],
    queryFn: () => readNamed(target, signingKey, ownerKey),
  });
  return (
    <>
      <Row spread>
        <h2>Recent witnesses</h2>
        {Boolean(data?.length) && <Link to={`/witnesses?signer=${signingKey}`}>See all</Link>}
      </Row>
      {isPending && <Loading />}
      <WitnessRouteFailure
        target={target}
        error={error}
        retry={refetch}
        whenAbsent="Witnesses cannot be listed here."
      />
      {data?.length === 0 && <Empty icon={FileCheck}>It has recorded nothing.</Empty>}
      {data && data.length > 0 && (
        <Table label="Recent witnesses" columns={COLUMNS} entries={data} keyOf={({ id }) => id} />
      )}
    </>
  );
}
