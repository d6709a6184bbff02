import { useQuery } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { readWitnessedFiles, type WitnessedFile } from '../../../history/witnessed-files.ts';
import { Empty } from '../../../ui/empty.tsx';
import { Muted } from '../../../ui/layout.tsx';
import { Item, PagedList } from '../../../ui/list.tsx';
import { LoadState } from '../../../ui/load-state.tsx';
import { count, Name } from '../../../ui/text.tsx';
import { readAttempts } from '../batch/attempts.ts';
import { findByHash } from '../server/lookup.ts';
import { useSignerName } from './queries.ts';
import { WitnessRow } from './rows.tsx';

/** Case and accents do not count, nor whether the file system keeps an accent apart from its letter. */
const fold = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();

interface MatchProps {
  target: WitnessTarget;
  file: WitnessedFile;
  signerName: (key: string) => string;
}

/** Only a name that was imported from another browser needs the server, which is asked by fingerprint. */
function Match({ target, file, signerName }: MatchProps): ReactNode {
  const { contract } = target;
  const { data: witness, error } = useQuery({
    queryKey: ['witness-of', contract, file.dataHash],
    queryFn: async () =>
      (await readAttempts(contract, [file.dataHash]))[0]?.witness ?? (await findByHash(target, file.dataHash)) ?? null,
    staleTime: 60_000,
  });
  if (witness) return <WitnessRow witness={witness} file={file} signer={signerName(witness.signerPublicKey)} />;
  return (
    <Item>
      <Name>{file.name}</Name>
      <Muted>{error?.message ?? (witness === null ? 'Witnium lists no witness of this file.' : 'Loading…')}</Muted>
    </Item>
  );
}

export function SearchResults({
  target,
  ownerKey,
  text,
}: {
  target: WitnessTarget;
  ownerKey: string;
  text: string;
}): ReactNode {
  const signerName = useSignerName();
  const query = useQuery({ queryKey: ['witnessed-files', ownerKey], queryFn: () => readWitnessedFiles(ownerKey) });
  const files = useMemo(
    () => query.data?.map((file) => ({ file, folded: fold(file.name) })).sort((a, b) => (a.folded < b.folded ? -1 : 1)),
    [query.data],
  );
  if (!files) return <LoadState of={query} />;
  const words = fold(text).split(/\s+/);
  const matches = files.filter(({ folded }) => words.every((word) => folded.includes(word)));
  if (matches.length === 0) return <Empty icon={SearchX}>This browser knows no witnessed file of that name.</Empty>;
  return (
    <>
      <output>{count(matches.length, 'file')} found, whoever signed.</output>
      <PagedList key={text} entries={matches}>
        {({ file }) => <Match key={file.dataHash} target={target} file={file} signerName={signerName} />}
      </PagedList>
    </>
  );
}
