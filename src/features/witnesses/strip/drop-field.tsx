import type { LucideIcon } from 'lucide-react';
import { useId, useState, type DragEvent, type ReactNode } from 'react';
import { pickedFiles, type PickedFile } from '../../../lib/picked-files.ts';
import { takeDrop, takePick, type FileInputHandlers } from '../../../ui/file-input.ts';
import styles from './strip.module.css';

interface Props {
  icon: LucideIcon;
  label: string;
  hint: string;
  /** What its picker offers. A field for files also takes a dropped folder. */
  picks: 'files' | 'folder';
  disabled?: boolean;
  /** The promise rejects if the field cannot take what it was given. */
  onChosen: (listing: Promise<PickedFile[]>, wasDropped: boolean) => void;
  /** Called instead of `onChosen` for one file by itself. */
  onOneFile?: (file: File) => void;
}

/** React has no type for this attribute. */
const PICKS_FOLDER = { webkitdirectory: '' };

/** One part of the strip. All of it opens the picker, and takes a drop. */
export function DropField({ icon: Icon, label, hint, picks, disabled, onChosen, onOneFile }: Props): ReactNode {
  const id = useId();
  const [isDraggedOver, setDraggedOver] = useState(false);

  function handlers(wasDropped: boolean): FileInputHandlers {
    function takeFiles(files: File[]): void {
      const [first, second] = files;
      if (onOneFile && first && !second) onOneFile(first);
      else onChosen(pickedFiles(files), wasDropped);
    }
    return {
      onFiles: picks === 'files' ? takeFiles : undefined,
      onFolder: (listing) => onChosen(listing, wasDropped),
      onRefused: (reason) => onChosen(Promise.reject(reason), wasDropped),
    };
  }

  function dragOver(event: DragEvent): void {
    event.preventDefault();
    setDraggedOver(!disabled);
  }

  function drop(event: DragEvent<HTMLInputElement>): void {
    event.preventDefault();
    setDraggedOver(false);
    if (!disabled) takeDrop(event.currentTarget, event.dataTransfer, handlers(true));
  }
  return (
    <div className={styles.field} data-over={isDraggedOver}>
      <Icon className={styles.icon} />
      <div>
        <label htmlFor={id}>{label}</label>
        <p id={`${id}-hint`}>{hint}</p>
      </div>
      <input
        {...(picks === 'folder' ? PICKS_FOLDER : { multiple: true })}
        id={id}
        type="file"
        title=""
        aria-describedby={`${id}-hint`}
        disabled={disabled}
        onChange={(event) => takePick(event.currentTarget, handlers(false))}
        onDragOver={dragOver}
        onDragLeave={() => setDraggedOver(false)}
        onDrop={drop}
      />
    </div>
  );
}
