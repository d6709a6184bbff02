import { FileCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Witness } from '../../../api/shapes.ts';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { Empty } from '../../../ui/empty.tsx';
import { Muted } from '../../../ui/layout.tsx';
import { Item, List } from '../../../ui/list.tsx';
import { formatTime, Name } from '../../../ui/text.tsx';
import { fingerprint } from '../../../vault/format.ts';
import { WitnessLink } from '../witness-link.tsx';
import { formatSize } from '../words.ts';
import { useFileNames, useSignerName } from './queries.ts';

export function WitnessRow({
  witness,
  file,
  signer,
}: {
  witness: Witness;
  file?: WitnessedFile;
  signer: string;
}): ReactNode {
  return (
    <Item actions={<Muted>{formatTime(witness.createdAt)}</Muted>}>
      <p>
        <WitnessLink witness={witness}>
          {file ? (
            <Name>{file.name}</Name>
          ) : (
            <>
              File <code translate="no">{fingerprint(witness.dataHash)}</code>
            </>
          )}
        </WitnessLink>
      </p>
      <Muted>
        <Name>{signer}</Name>
        {file && ` · ${formatSize(file.size)}`}
      </Muted>
    </Item>
  );
}

export function Rows({ witnesses }: { witnesses: Witness[] | undefined }): ReactNode {
  const signerName = useSignerName();
  const files = useFileNames(witnesses);
  if (!witnesses) return null;
  if (witnesses.length === 0) return <Empty icon={FileCheck}>No witnesses yet.</Empty>;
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
