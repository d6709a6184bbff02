import { FileCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { witnessState, type Witness } from '../../../api/shapes.ts';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { count } from '../../../lib/count.ts';
import { Empty } from '../../../ui/empty.tsx';
import { Muted, Row } from '../../../ui/layout.tsx';
import { Item, List } from '../../../ui/list.tsx';
import { Badge } from '../../../ui/notice.tsx';
import { formatTime, Name } from '../../../ui/text.tsx';
import { fingerprint } from '../../../vault/format.ts';
import { WitnessLink } from '../witness-link.tsx';
import { formatSize } from '../../../witnessing/words.ts';
import { useFileNames, useSignerName } from './queries.ts';
import { STATE_WORDS } from '../../../witnessing/lookup/state-words.ts';

function describeFile({ size, sealedFiles, otherNames }: WitnessedFile): string {
  const parts = [formatSize(size)];
  if (sealedFiles !== undefined) parts.unshift(`Sealed folder of ${count(sealedFiles, 'file')}`);
  if (otherNames?.length) parts.push(count(otherNames.length, 'other name'));
  return parts.join(' · ');
}

interface RowProps {
  witness: Witness;
  /** Absent where this browser does not know what was witnessed. */
  file?: WitnessedFile;
  signer: string;
}

export function WitnessRow({ witness, file, signer }: RowProps): ReactNode {
  const state = witnessState(witness);
  return (
    <Item actions={<Muted>{formatTime(witness.createdAt)}</Muted>}>
      <Row>
        <WitnessLink witness={witness}>
          {file ? (
            <Name>{file.name}</Name>
          ) : (
            <>
              File <code translate="no">{fingerprint(witness.dataHash)}</code>
            </>
          )}
        </WitnessLink>
        {state !== 'finished' && <Badge tone={state === 'failed' ? 'bad' : 'warn'}>{STATE_WORDS[state]}</Badge>}
      </Row>
      <Muted>
        <Name>{signer}</Name>
        {file && ` · ${describeFile(file)}`}
      </Muted>
    </Item>
  );
}

export function Rows({ witnesses }: { witnesses: Witness[] }): ReactNode {
  const signerName = useSignerName();
  const files = useFileNames(witnesses);
  if (witnesses.length === 0) return <Empty icon={FileCheck}>Witnium lists no witnesses yet.</Empty>;
  return (
    <List>
      {witnesses.map((witness) => (
        <WitnessRow
          key={witness.id}
          witness={witness}
          file={files.get(witness.dataHash)}
          signer={signerName(witness.signerPublicKey)}
        />
      ))}
    </List>
  );
}
