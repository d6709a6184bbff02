import type { ReactNode } from 'react';
import { KeyChip } from '../../../custody/key-chip.tsx';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { Details, Muted, Stack } from '../../../ui/layout.tsx';
import { count, Exact, Name } from '../../../ui/text.tsx';
import { formatSize, totalSize } from '../words.ts';
import { FileList } from './file-list.tsx';
import type { Plan } from './plan.ts';

/** What was left out of a choice of several files, and why. */
export function Skipped({ plan: { empty, unreadable, copies, already } }: { plan: Plan }): ReactNode {
  const kinds = [
    { names: empty, words: 'empty', note: 'It is empty.' },
    { names: unreadable, words: 'unreadable', note: 'It could not be read.' },
    {
      names: copies.map(({ name }) => name),
      words: 'with the same content as another',
      note: 'Another of these files has the same content, and one witness covers both.',
    },
    { names: already.map(({ name }) => name), words: 'witnessed already', note: 'It has a witness already.' },
  ].filter(({ names }) => names.length);
  if (kinds.length === 0) return null;
  const lines = kinds.flatMap(({ names, note }) => names.map((name) => ({ name, note })));
  return (
    <Stack tight>
      <Muted>Skipped: {kinds.map(({ names, words }) => `${names.length} ${words}`).join(', ')}.</Muted>
      <FileList summary="Show what is skipped" lines={lines} />
    </Stack>
  );
}

export function ToWitness({ plan: { todo, unsure } }: { plan: Plan }): ReactNode {
  const [first] = todo;
  if (!first) return null;
  return (
    <Stack tight>
      <p>
        Ready: <strong>{todo.length === 1 ? <Name>{first.name}</Name> : count(todo.length, 'file')}</strong>,{' '}
        {totalSize(todo)}.
      </p>
      {unsure && (
        <Muted>
          Witnium did not say what has been witnessed elsewhere. Only this browser’s own witnesses were looked at.
        </Muted>
      )}
    </Stack>
  );
}

export function Fingerprint({ dataHash }: { dataHash: string }): ReactNode {
  return (
    <Details>
      <Muted>
        Fingerprint (SHA-256) <KeyChip value={dataHash} />
      </Muted>
    </Details>
  );
}

/** For the unlock dialog. */
export function WhatIsSigned({ files }: { files: WitnessedFile[] }): ReactNode {
  const only = files.length === 1 ? files[0] : undefined;
  const lines = files.map(({ name, size }) => ({ name, note: formatSize(size) }));
  return (
    <>
      <p>
        Your signing key will sign a witness for{' '}
        {only ? (
          <>
            “<Name>{only.name}</Name>” ({totalSize(files)})
          </>
        ) : (
          `each of ${files.length} files (${totalSize(files)} in all)`
        )}
        . Only fingerprints are sent: files and their names stay here. This dashboard cannot take a witness back.
      </p>
      {only ? (
        <Details>
          <Exact>{only.dataHash}</Exact>
        </Details>
      ) : (
        <FileList summary="Show the files" lines={lines} />
      )}
    </>
  );
}
