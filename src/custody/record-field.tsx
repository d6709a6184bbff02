import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import styles from '../ui/file-drop.module.css';
import { Labelled, VERBATIM } from '../ui/form.tsx';
import { Loading } from '../ui/notice.tsx';
import { onPastedPicture } from '../ui/pasted-picture.ts';
import type { GatheringView } from './use-gathering.ts';

/** Takes one file or several, picked, dropped or pasted. Its errors come under the name `source`. */
export function RecordFiles({
  label,
  hint,
  gathering,
}: {
  label: string;
  hint: string;
  gathering: GatheringView;
}): ReactNode {
  const { addSources, progress, round, reading } = gathering;
  const field = useRef<HTMLInputElement>(null);
  const [over, setOver] = useState(false);

  function put(files: File[]): void {
    if (!files.length || !field.current) return;
    const shown = new DataTransfer();
    for (const file of files) shown.items.add(file);
    field.current.files = shown.files;
    addSources(files);
  }
  const paste = useEffectEvent((picture: File) => put([picture]));
  useEffect(() => onPastedPicture((picture) => paste(picture)), []);

  // A kit that has been counted leaves the field free for the next.
  useEffect(() => {
    if (field.current && (progress || round)) field.current.value = '';
  }, [progress, round]);

  return (
    <>
      <Labelled label={label} hint={hint} name="source">
        {(props) => (
          <input
            {...props}
            ref={field}
            type="file"
            multiple
            className={styles.drop}
            data-over={over}
            onChange={({ currentTarget }) => addSources([...(currentTarget.files ?? [])])}
            onDragEnter={() => setOver(true)}
            onDragOver={(event) => event.preventDefault()}
            onDragLeave={() => setOver(false)}
            onDrop={(event) => {
              event.preventDefault();
              setOver(false);
              put([...event.dataTransfer.files]);
            }}
          />
        )}
      </Labelled>
      {reading && <Loading>Reading… A photo can take a few seconds.</Loading>}
    </>
  );
}

/** The same for pasted text. */
export function RecordText({ gathering: { addSources, progress, round } }: { gathering: GatheringView }): ReactNode {
  const field = useRef<HTMLTextAreaElement>(null);
  const have = progress?.have;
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
