import { useEffect, useRef, type ReactNode } from 'react';
import { FileField } from '../ui/file-field.tsx';
import { Labelled, VERBATIM } from '../ui/form.tsx';
import { usePastedPicture } from '../ui/use-pasted-picture.ts';
import type { CollectorView } from './use-share-collector.ts';

/** Takes one file or several, picked, dropped or pasted. Errors for this field are marked `atField('source')`. */
export function RecordFiles({
  label,
  hint,
  collector,
}: {
  label: string;
  hint: string;
  collector: CollectorView;
}): ReactNode {
  const { addSources, round, status } = collector;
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
      {status}
    </>
  );
}

/** Takes pasted text or a pasted picture. It stands in place of `RecordFiles`, so it has the same field name. */
export function RecordText({ collector }: { collector: CollectorView }): ReactNode {
  const { addSources, progress, round, status } = collector;
  const field = useRef<HTMLTextAreaElement>(null);
  const shareCount = progress?.have;
  usePastedPicture((picture) => addSources([picture]));
  // A kit that has been counted is cleared away, so that the next holder does not see its share.
  useEffect(() => {
    if (field.current && shareCount) field.current.value = '';
  }, [shareCount]);
  // Joined with the effect above, this would run again when the count drops after "Start again", and wipe new text.
  useEffect(() => {
    if (field.current && round) field.current.value = '';
  }, [round]);
  return (
    <>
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
      {status}
    </>
  );
}
