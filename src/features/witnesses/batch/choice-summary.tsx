import { memo, type ReactNode } from 'react';
import { KeyChip } from '../../../custody/key-chip.tsx';
import { count } from '../../../lib/count.ts';
import { FileName } from '../../../ui/file-name.tsx';
import { Details, Muted, Stack } from '../../../ui/layout.tsx';
import type { Choice } from '../../../witnessing/batch/choice.ts';
import { totalSize } from '../../../witnessing/words.ts';

/** Names what was chosen. */
export const Ready = memo(function Ready({ choice }: { choice: Choice }): ReactNode {
  const { folder, fileCount, isSingleFile, read } = choice;
  const file = isSingleFile ? read[0] : undefined;
  const name = file?.name ?? folder;
  return (
    <Stack tight>
      <p>
        Ready: <strong>{name === undefined ? count(fileCount, 'file') : <FileName>{name}</FileName>}</strong>,{' '}
        {totalSize(read)}.
      </p>
      {file && (
        <Details>
          <Muted>
            Fingerprint (SHA-256) <KeyChip value={file.dataHash} />
          </Muted>
        </Details>
      )}
    </Stack>
  );
});
