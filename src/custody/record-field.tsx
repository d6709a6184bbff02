import { useEffect, useRef, type ReactNode } from 'react';
import { FileField } from '../ui/file-field.tsx';
import { Labelled, VERBATIM } from '../ui/form.tsx';
import { Loading } from '../ui/notice.tsx';
import { usePastedPicture } from '../ui/use-pasted-picture.ts';
import type { CollectorView } from './use-share-collector.ts';

/** Takes one file or several, picked, dropped or pasted. Its errors come under the name `source`. */
export function RecordFiles({
  label,
  hint,
  collector,
}: {
  label: string;
  hint: string;
  collector: CollectorView;
}): ReactNode {
  const { addSources, round, reading } = collector;
  return (
    <>
      <FileField
        key={round}
        label={label}
        hint={hint}
        name="source"
        multiple
        pastable
        onFiles={addSources}
        onClear={() => addSources([])}
      />
      {reading && <Loading>Reading… A photo can take a few seconds.</Loading>}
    </>
  );
}

/** The same for pasted text. */
export function RecordText({ collector: { addSources, progress, round } }: { collector: CollectorView }): ReactNode {
  const field = useRef<HTMLTextAreaElement>(null);
  const have = progress?.have;
  usePastedPicture((picture) => addSources([picture]));
  useEffect(() => {
    if (field.current && (have || round)) field.current.value = '';
  }, [have, round]);
  return (
    <Labelled
      label="Text of the record"
      name="source"
      hint="From the file, a kit, a password manager, or a scanned QR code."
      mono
    >
      {(props) => (
        <textarea
          {...props}
          {...VERBATIM}
          ref={field}
          rows={5}
          onInput={({ currentTarget: { value } }) => addSources(value ? [new Blob([value])] : [])}
        />
      )}
    </Labelled>
  );
}
