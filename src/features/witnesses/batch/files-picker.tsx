import { useRef, type ChangeEvent, type ReactNode } from 'react';
import { Button } from '../../../ui/button.tsx';
import { Labelled } from '../../../ui/form.tsx';
import { useDropZone } from '../../../ui/use-drop-zone.ts';
import { droppedFiles, pickedFiles, type Chosen } from './chosen-files.ts';
import styles from './files-picker.module.css';

export const FILES_FIELD = 'files';

interface Props {
  disabled: boolean;
  /** A dropped folder takes a while to list. */
  onFiles: (files: Promise<Chosen[]>) => void;
}

export function FilesPicker({ disabled, onFiles }: Props): ReactNode {
  const zone = useDropZone((dropped) => disabled || onFiles(droppedFiles(dropped)));
  const folderField = useRef<HTMLInputElement>(null);

  function pick({ currentTarget: input }: ChangeEvent<HTMLInputElement>): void {
    onFiles(pickedFiles(input.files ?? []));
    // Else choosing the same files again, to finish them, would go unnoticed.
    input.value = '';
  }

  const hint = (
    <>
      Choose or drop up to 10,000 files, or{' '}
      <Button variant="link" disabled={disabled} onClick={() => folderField.current?.click()}>
        choose a folder
      </Button>
      . The files and their names never leave this browser.
      <input ref={folderField} type="file" hidden {...{ webkitdirectory: '' }} onChange={pick} />
    </>
  );
  return (
    <Labelled label="File to witness" name={FILES_FIELD} hint={hint}>
      {(props) => (
        <input
          {...props}
          {...zone}
          multiple
          className={`${zone.className} ${styles.wordless}`}
          disabled={disabled}
          onChange={pick}
        />
      )}
    </Labelled>
  );
}
