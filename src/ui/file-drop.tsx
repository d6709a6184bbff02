import { useEffect, useEffectEvent, useRef, useState, type DragEvent, type ReactNode } from 'react';
import styles from './file-drop.module.css';
import { Labelled } from './form.tsx';
import { onPastedPicture } from './pasted-picture.ts';

interface FileDropProps {
  label: string;
  hint: ReactNode;
  /** What is wrong with the file that was given. */
  error?: Error | null;
  disabled?: boolean;
  /** For a field that acts at once: it empties itself, so that the same file can be picked again. */
  momentary?: boolean;
  /** Also takes a picture that is pasted anywhere on the page. */
  pastable?: boolean;
  onFile: (file: File | undefined) => void;
}

/** Takes any file, whatever its name or type: people rename them. */
export function FileDrop({ label, hint, error, disabled, momentary, pastable, onFile }: FileDropProps): ReactNode {
  const [over, setOver] = useState(false);
  const field = useRef<HTMLInputElement>(null);

  function take(input: HTMLInputElement): void {
    onFile(input.files?.[0]);
    if (momentary) input.value = '';
  }

  /** Puts the file into the field, which then shows its name as if it had been picked. */
  function put(file: File | undefined): void {
    if (!file || !field.current) return;
    const one = new DataTransfer();
    one.items.add(file);
    field.current.files = one.files;
    take(field.current);
  }

  function drop(event: DragEvent<HTMLInputElement>): void {
    event.preventDefault();
    setOver(false);
    put(event.dataTransfer.files[0]);
  }

  const paste = useEffectEvent((file: File) => {
    // A field behind an open dialog is not the one that is meant.
    if (document.querySelector('dialog:modal')?.contains(field.current) !== false) put(file);
  });
  useEffect(() => (pastable && !disabled ? onPastedPicture((file) => paste(file)) : undefined), [pastable, disabled]);

  return (
    <Labelled label={label} hint={hint} error={error}>
      {(props) => (
        <input
          {...props}
          ref={field}
          type="file"
          className={styles.drop}
          disabled={disabled}
          data-over={over}
          onChange={(event) => take(event.currentTarget)}
          onDragOver={(event) => {
            event.preventDefault();
            setOver(true);
          }}
          onDragLeave={() => setOver(false)}
          onDrop={drop}
        />
      )}
    </Labelled>
  );
}
