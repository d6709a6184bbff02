import { memo, type ReactNode } from 'react';
import { KeyChip } from '../../../custody/key-chip.tsx';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { count } from '../../../lib/count.ts';
import { Details, Muted, Stack } from '../../../ui/layout.tsx';
import { Name } from '../../../ui/text.tsx';
import { totalSize } from '../../../witnessing/words.ts';
import { NOT_DOWNLOADED, type Choice } from '../../../witnessing/batch/choice.ts';
import { FileList } from './file-list.tsx';

export function ReadyToWitness({ files }: { files: WitnessedFile[] }): ReactNode {
  const [first] = files;
  if (!first) return null;
  return (
    <p>
      Ready: <strong>{files.length === 1 ? <Name>{first.name}</Name> : count(files.length, 'file')}</strong>,{' '}
      {totalSize(files)}.
    </p>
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

function withNote(names: string[], note: string): { name: string; note: string }[] {
  return names.map((name) => ({ name, note }));
}

function SkippedFiles({ choice, already }: { choice: Choice; already: WitnessedFile[] }): ReactNode {
  const empty = choice.read.filter(({ size }) => size === 0).map(({ name }) => name);
  const copies = choice.distinct.flatMap(({ otherNames = [] }) => otherNames);
  const witnessed = already.map(({ name }) => name);
  const groups = [
    { words: 'empty', files: withNote(empty, 'It is empty, so only a seal can cover it.') },
    { words: 'unreadable', files: choice.unreadable.map(({ name, reason }) => ({ name, note: reason })) },
    {
      words: 'not downloaded',
      files: withNote(choice.notDownloaded, NOT_DOWNLOADED),
    },
    {
      words: choice.system.length === 1 ? 'system file' : 'system files',
      files: withNote(choice.system, 'It is a system file, which the computer changes without being asked.'),
    },
    {
      words: 'with the same content as another',
      files: withNote(copies, 'Another of these files has the same content, and one witness covers both.'),
    },
    {
      words: 'witnessed already',
      files: withNote(witnessed, 'Witnium lists its witness, or this browser has made one.'),
    },
  ].filter(({ files }) => files.length > 0);
  if (groups.length === 0) return null;
  const sealCoversMore = choice.folder !== undefined && empty.length + copies.length > 0;
  return (
    <Stack tight>
      <Muted>
        Skipped: {groups.map(({ files, words }) => `${files.length} ${words}`).join(', ')}.
        {sealCoversMore && ' A seal includes empty files and copies.'}
      </Muted>
      <FileList
        summary="Show what is skipped"
        files={groups.flatMap(({ files }) => files)}
        noteOn={({ note }) => note}
      />
    </Stack>
  );
}

/** Lists the files that get no witness of their own, and says why. It is not drawn again at each step of the progress bar. */
export const Skipped = memo(SkippedFiles);
