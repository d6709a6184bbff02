import { useId, useRef, useState, type DragEvent, type ReactNode } from 'react';
import styles from './file-field.module.css';
import { takeDrop, takeFiles, takePick, type FileInputHandlers } from './file-input.ts';
import { Labelled } from './form.tsx';
import { Name } from './text.tsx';
import { usePastedPicture } from './use-pasted-picture.ts';

interface Props extends Pick<FileInputHandlers, 'onFiles' | 'onFolder'> {
  label: string;
  hint?: ReactNode;
  /** The name to show, or null for none, where the page keeps track of what was given. */
  holds?: string | null;
  /** The field's name in its form. An error with this `field` shows here. */
  name?: string;
  /** What is wrong with the file that was given. */
  error?: Error | null;
  disabled?: boolean;
  multiple?: boolean;
  /** Also takes a picture that is pasted anywhere on the page. */
  pastable?: boolean;
  /** Called when the field refuses what it was given, so that no answer about the previous file stays on show. */
  onClear?: () => void;
}

/** React has no type for this attribute. */
const PICKS_FOLDER = { webkitdirectory: '' };

/** Takes any file, whatever its name or type, because people rename them. Give it a new `key` to empty it. */
export function FileField(props: Props): ReactNode {
  const { label, hint, holds, name, error, disabled, multiple, pastable, onFiles, onFolder, onClear } = props;
  const input = useRef<HTMLInputElement>(null);
  const nameId = useId();
  const [given, setGiven] = useState<{ name?: string; refusal?: Error }>({});
  const [draggedOver, setDraggedOver] = useState(false);

  const handlers: FileInputHandlers = {
    onFiles,
    onFolder,
    onNamed: (pickName) => setGiven({ name: pickName }),
    onRefused(refusal) {
      setGiven({ refusal });
      onClear?.();
    },
  };

  function paste(picture: File): void {
    if (!input.current) return;
    const dialog = document.querySelector('dialog:modal');
    const isBehindDialog = dialog !== null && !dialog.contains(input.current);
    if (!isBehindDialog) takeFiles(input.current, [picture], handlers);
  }
  usePastedPicture(paste, Boolean(pastable) && !disabled);

  function dragOver(event: DragEvent): void {
    event.preventDefault();
    setDraggedOver(true);
  }

  function drop(event: DragEvent<HTMLInputElement>): void {
    event.preventDefault();
    setDraggedOver(false);
    if (!disabled) takeDrop(event.currentTarget, event.dataTransfer, handlers);
  }

  const shownName = holds === undefined ? given.name : holds;
  const fileNoun = multiple ? 'files' : 'file';
  return (
    <Labelled label={label} name={name} error={given.refusal ?? error} hint={hint}>
      {(control) => (
        <div className={styles.zone} data-over={draggedOver}>
          <input
            {...control}
            {...(!onFiles && PICKS_FOLDER)}
            ref={input}
            type="file"
            className={styles.input}
            title=""
            aria-describedby={`${control['aria-describedby'] ?? ''} ${nameId}`}
            multiple={multiple}
            disabled={disabled}
            onChange={(event) => takePick(event.currentTarget, handlers)}
            onDragOver={dragOver}
            onDragLeave={() => setDraggedOver(false)}
            onDrop={drop}
          />
          <span className={styles.button} aria-hidden>
            Choose {onFiles ? fileNoun : 'folder'}
          </span>
          <span id={nameId} className={styles.name}>
            {shownName ? <Name>{shownName}</Name> : 'or drop here'}
          </span>
        </div>
      )}
    </Labelled>
  );
}
