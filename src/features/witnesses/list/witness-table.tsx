import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { witnessState, type Witness } from '../../../api/shapes.ts';
import { useInventory } from '../../../contract/key-inventory.ts';
import { SignerLink } from '../../../contract/signer-name.tsx';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { count } from '../../../lib/count.ts';
import { Empty } from '../../../ui/empty.tsx';
import { FileName } from '../../../ui/file-name.tsx';
import { Muted } from '../../../ui/layout.tsx';
import { Badge } from '../../../ui/notice.tsx';
import { Subline, Table, type Column } from '../../../ui/table.tsx';
import { When } from '../../../ui/when.tsx';
import { fingerprint } from '../../../vault/format.ts';
import { STATE_WORDS } from '../../../witnessing/lookup/state-words.ts';
import { formatSize } from '../../../witnessing/words.ts';
import { WitnessLink } from '../witness-link.tsx';
import { useFileNames } from './queries.ts';

const OTHER_NAMES_SHOWN = 2;

export interface WitnessRow {
  dataHash: string;
  /** Absent where this browser does not know what was witnessed. */
  file?: WitnessedFile;
  /** A search can find a file and no witness of it. `note` then says why. */
  witness?: Witness;
  note?: string;
}

function OtherNames({ names }: { names: string[] }): ReactNode {
  const more = names.length - OTHER_NAMES_SHOWN;
  return (
    <Subline>
      Also named{' '}
      {names.slice(0, OTHER_NAMES_SHOWN).map((name, index) => (
        <span key={name}>
          {index > 0 && ', '}
          <FileName>{name}</FileName>
        </span>
      ))}
      {more > 0 && ` and ${more} more`}
    </Subline>
  );
}

function FileCell({ row: { dataHash, file, witness, note } }: { row: WitnessRow }): ReactNode {
  const state = witness ? witnessState(witness) : undefined;
  const name = file ? (
    <FileName>{file.name}</FileName>
  ) : (
    <>
      File <code translate="no">{fingerprint(dataHash)}</code>
    </>
  );
  const isVoid = state === 'failed' || state === 'revoked';
  return (
    <>
      {witness ? <WitnessLink witness={witness}>{name}</WitnessLink> : name}{' '}
      {state && state !== 'finished' && <Badge tone={isVoid ? 'bad' : 'warn'}>{STATE_WORDS[state]}</Badge>}
      {file?.sealedFiles !== undefined && <Subline>Sealed folder of {count(file.sealedFiles, 'file')}</Subline>}
      {file?.otherNames && file.otherNames.length > 0 && <OtherNames names={file.otherNames} />}
      {note && <Subline>{note}</Subline>}
    </>
  );
}

export function WitnessTable({ rows }: { rows: WitnessRow[] }): ReactNode {
  const { signerOf } = useInventory();
  const columns: Column<WitnessRow>[] = [
    { name: 'File', kind: 'title', cell: (row) => <FileCell row={row} /> },
    { name: 'Signed by', cell: ({ witness }) => witness && <SignerLink signer={signerOf(witness.signerPublicKey)} /> },
    { name: 'When', cell: ({ witness }) => witness && <When at={witness.createdAt} /> },
    { name: 'Size', kind: 'number', cell: ({ file }) => file && formatSize(file.size) },
  ];
  return <Table label="Witnesses" columns={columns} entries={rows} keyOf={(row) => row.witness?.id ?? row.dataHash} />;
}

/** One page of witnesses, with the names that this browser remembers. Those that a search `found` take their place. */
export function Witnesses({ page, found }: { page: Witness[]; found?: Map<string, WitnessedFile> }): ReactNode {
  const remembered = useFileNames(page);
  const files = found ?? remembered;
  const rows = page.map((witness) => ({ witness, dataHash: witness.dataHash, file: files.get(witness.dataHash) }));
  return (
    <>
      <WitnessTable rows={rows} />
      {rows.some(({ file }) => !file) && (
        <Muted>
          Witnium never learns the names of files. To name those that show only a code, drop the files or their folder
          on “File to look up”.
        </Muted>
      )}
    </>
  );
}

export function NoMatch(): ReactNode {
  return (
    <Empty icon={SearchX} title="No witness matches">
      Try a longer period, or another agent or key.
    </Empty>
  );
}
