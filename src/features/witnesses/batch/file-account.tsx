import { useMemo, type ReactNode } from 'react';
import { count } from '../../../lib/count.ts';
import { Button } from '../../../ui/button.tsx';
import { Stack } from '../../../ui/layout.tsx';
import { accountFor, type Fate } from '../../../witnessing/batch/account-for.ts';
import { NOT_DOWNLOADED, type Choice } from '../../../witnessing/batch/choice.ts';
import type { JobStatus } from '../../../witnessing/batch/job-runner.ts';
import { FileList } from './file-list.tsx';

interface Wording {
  fate: Fate;
  /** Follows the number of such files. */
  words: string;
  plural?: string;
  note: string;
}

/** What the admin may have to act on comes first. */
const WORDING: Wording[] = [
  { fate: 'unreadable', words: 'unreadable', note: 'It could not be read.' },
  { fate: 'notDownloaded', words: 'not downloaded', note: NOT_DOWNLOADED },
  { fate: 'unchecked', words: 'that could not be checked', note: 'It may have a witness already.' },
  { fate: 'toWitness', words: 'to witness', note: 'To witness.' },
  { fate: 'witnessedNow', words: 'witnessed now', note: 'Witnessed now.' },
  { fate: 'already', words: 'witnessed already', note: 'Witnessed already.' },
  { fate: 'copy', words: 'copy', plural: 'copies', note: 'A copy of another of these files. One witness covers both.' },
  { fate: 'empty', words: 'empty', note: 'It is empty, so only a seal can cover it.' },
  {
    fate: 'system',
    words: 'system file',
    plural: 'system files',
    note: 'A system file, which the computer changes by itself. It is left out, of a seal too.',
  },
];

interface Props {
  choice: Choice;
  status: JobStatus;
  onLookUp: () => void;
}

/** Says what becomes of each chosen file, in numbers that add up. */
export function FileAccount({ choice, status: { groups, earlier, isSearching }, onLookUp }: Props): ReactNode {
  const { parts, files } = useMemo(() => {
    const names = accountFor(choice, groups);
    const reasons = new Map(choice.unreadable.map(({ name, reason }) => [name, reason]));
    const present = WORDING.filter(({ fate }) => names[fate].length > 0);
    return {
      parts: present.map(({ fate, words, plural = words }) => {
        const { length } = names[fate];
        return `${length} ${length === 1 ? words : plural}`;
      }),
      files: present.flatMap(({ fate, note }) =>
        names[fate].map((name) => ({ name, note: reasons.get(name) ?? note })),
      ),
    };
  }, [choice, groups]);
  const isCutShort = (!earlier || earlier.coverage === 'partial') && groups.toWitness.length > 0;
  return (
    <Stack tight>
      <p>
        {count(choice.fileCount, 'file')} chosen: {parts.join(', ')}.
        {isCutShort && (
          <>
            {' Some may be witnessed already. '}
            <Button variant="link" disabled={isSearching} onClick={onLookUp}>
              Look them all up
            </Button>
          </>
        )}
      </p>
      <FileList summary="Show each file" files={files} noteOn={({ note }) => note} />
    </Stack>
  );
}
