import { useQuery } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { WitnessTarget } from '../../../api/witness-client.ts';
import { namesOf, readWitnessedFiles, type WitnessedFile } from '../../../history/witnessed-files.ts';
import { count } from '../../../lib/count.ts';
import { Empty } from '../../../ui/empty.tsx';
import { Muted } from '../../../ui/layout.tsx';
import { Item, List, usePaging } from '../../../ui/list.tsx';
import { LoadState } from '../../../ui/load-state.tsx';
import { Name } from '../../../ui/text.tsx';
import { readAttempts } from '../../../witnessing/batch/attempts.ts';
import { judgeEntries, type Finding } from '../../../witnessing/lookup/finding.ts';
import { Lookup } from '../../../witnessing/lookup/lookup.ts';
import { sendOnce } from '../../../witnessing/lookup/retries.ts';
import { useSignerName } from './queries.ts';
import { WitnessRow } from './rows.tsx';

/** Removes case and accents, so that a search ignores both, however the file system encodes an accent. */
function searchable(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}

/** One entry for each name, so that a copy is found, and shown, under its own. */
function indexByName(files: WitnessedFile[]): { file: WitnessedFile; searchableName: string }[] {
  return files
    .flatMap((file) =>
      namesOf(file).map((name) => ({
        file: { ...file, name, otherNames: undefined },
        searchableName: searchable(name),
      })),
    )
    .sort((a, b) => (a.searchableName < b.searchableName ? -1 : 1));
}

/** The server is asked, by fingerprint, only about the witnesses that this browser did not make itself. */
async function findWitnesses(target: WitnessTarget, dataHashes: string[]): Promise<Map<string, Finding>> {
  const attempts = await readAttempts(target.contract, dataHashes);
  const lookup = new Lookup(dataHashes.filter((dataHash) => !attempts.get(dataHash)?.witness));
  const failure = await lookup.run(target, sendOnce).catch((error: unknown) => error);

  function findingFor(dataHash: string): Finding {
    const witness = attempts.get(dataHash)?.witness;
    if (witness) return { kind: 'witnessed', witness };
    const finding = judgeEntries(target.contract, dataHash, lookup.entriesOf(dataHash));
    if (finding.kind === 'witnessed' || lookup.isComplete(dataHash)) return finding;
    return { kind: 'unclear', reason: failure instanceof Error ? failure.message : '' };
  }
  return new Map(dataHashes.map((dataHash) => [dataHash, findingFor(dataHash)]));
}

function explain(finding: Exclude<Finding, { kind: 'witnessed' }>): string {
  if (finding.kind === 'none') return 'Witnium lists no finished witness of this file.';
  return finding.kind === 'unclear' ? `Could not check. ${finding.reason}` : finding.reason;
}

function Matches({ target, files }: { target: WitnessTarget; files: WitnessedFile[] }): ReactNode {
  const signerName = useSignerName();
  const dataHashes = files.map(({ dataHash }) => dataHash);
  const { data: findings, error } = useQuery({
    queryKey: ['witnesses-of', target.contract, dataHashes],
    queryFn: () => findWitnesses(target, dataHashes),
    staleTime: 60_000,
  });
  return (
    <List>
      {files.map((file) => {
        const key = `${file.dataHash} ${file.name}`;
        const finding = findings?.get(file.dataHash);
        if (finding?.kind === 'witnessed') {
          const { witness } = finding;
          return <WitnessRow key={key} witness={witness} file={file} signer={signerName(witness.signerPublicKey)} />;
        }
        return (
          <Item key={key}>
            <Name>{file.name}</Name>
            <Muted>{finding ? explain(finding) : (error?.message ?? 'Loading…')}</Muted>
          </Item>
        );
      })}
    </List>
  );
}

interface Props {
  target: WitnessTarget;
  ownerKey: string;
  text: string;
}

export function SearchResults({ target, ownerKey, text }: Props): ReactNode {
  const query = useQuery({ queryKey: ['witnessed-files', ownerKey], queryFn: () => readWitnessedFiles(ownerKey) });
  const index = useMemo(() => indexByName(query.data ?? []), [query.data]);
  const words = searchable(text).split(/\s+/);
  const matches = index
    .filter(({ searchableName }) => words.every((word) => searchableName.includes(word)))
    .map(({ file }) => file);
  const { shown, pager } = usePaging(matches, text);
  if (!query.data) return <LoadState of={query} />;
  if (matches.length === 0) return <Empty icon={SearchX}>This browser knows no witnessed file of that name.</Empty>;
  return (
    <>
      <output>{count(matches.length, 'file')} found, of any signer and date.</output>
      {pager}
      <Matches target={target} files={shown} />
    </>
  );
}
