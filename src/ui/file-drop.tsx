import { useState, type DragEvent, type ReactNode } from 'react';
import styles from './file-drop.module.css';
import { Labelled } from './form.tsx';

interface FileDropProps {
  label: string;
  hint: ReactNode;
  disabled?: boolean;
  /** For a field that acts at once: it empties itself, so that the same file can be picked again. */
  momentary?: boolean;
  onFile: (file: File | undefined) => void;
}

/** Takes any file, whatever its name or type: people rename them. */
export function FileDrop({ label, hint, disabled, momentary, onFile }: FileDropProps): ReactNode {
  const [over, setOver] = useState(false);

  function take(input: HTMLInputElement): void {
    onFile(input.files?.[0]);
    if (momentary) input.value = '';
  }

  function drop(event: DragEvent<HTMLInputElement>): void {
    event.preventDefault();
    setOver(false);
    const [file] = event.dataTransfer.files;
    if (!file) return;
    const one = new DataTransfer();
    one.items.add(file);
    event.currentTarget.files = one.files;
    take(event.currentTarget);
  }

  return (
    <Labelled label={label} hint={hint}>
      {(props) => (
        <input
          {...props}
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
