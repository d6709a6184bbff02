import { useRef, type ReactNode } from 'react';
import { Labelled } from './form.tsx';
import { showFiles, useDropZone } from './use-drop-zone.ts';
import { usePastedPicture } from './use-pasted-picture.ts';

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
  const field = useRef<HTMLInputElement>(null);

  function take(input: HTMLInputElement): void {
    onFile(input.files?.[0]);
    if (momentary) input.value = '';
  }

  function put(file: File | undefined): void {
    if (!file || !field.current) return;
    showFiles(field.current, [file]);
    take(field.current);
  }

  const zone = useDropZone(({ files }) => put(files[0]));
  usePastedPicture(
    (file) => {
      // A field behind an open dialog is not the one that is meant.
      if (document.querySelector('dialog:modal')?.contains(field.current) !== false) put(file);
    },
    Boolean(pastable) && !disabled,
  );

  return (
    <Labelled label={label} hint={hint} error={error}>
      {(props) => (
        <input {...props} {...zone} ref={field} disabled={disabled} onChange={(event) => take(event.currentTarget)} />
      )}
    </Labelled>
  );
}
