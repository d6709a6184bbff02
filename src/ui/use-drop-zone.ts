import { useState, type ComponentProps } from 'react';
import styles from './file-drop.module.css';

/** The look and the handlers of a file input that also takes what is dropped on it. */
export function useDropZone(
  onDropped: (dropped: DataTransfer) => void,
): ComponentProps<'input'> & { 'data-over': boolean } {
  const [over, setOver] = useState(false);
  return {
    type: 'file',
    className: styles.drop,
    'data-over': over,
    onDragOver(event) {
      event.preventDefault();
      setOver(true);
    },
    onDragLeave: () => setOver(false),
    onDrop(event) {
      event.preventDefault();
      setOver(false);
      if (event.dataTransfer.files.length) onDropped(event.dataTransfer);
    },
  };
}

/** Puts files into the field, which then shows their names as if they had been picked. */
export function showFiles(field: HTMLInputElement, files: File[]): void {
  const shown = new DataTransfer();
  for (const file of files) shown.items.add(file);
  field.files = shown.files;
}
