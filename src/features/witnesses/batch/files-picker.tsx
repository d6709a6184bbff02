import type { ReactNode } from 'react';
import { FileField } from '../../../ui/file-field.tsx';
import { pickedFiles, type PickedFile } from '../../../ui/picked-files.ts';

export const FILES_FIELD = 'files';

interface Props {
  disabled: boolean;
  /** A dropped folder takes a while to list. */
  onFiles: (files: Promise<PickedFile[]>) => void;
}

export function FilesPicker({ disabled, onFiles }: Props): ReactNode {
  return (
    <FileField
      label="File to witness"
      name={FILES_FIELD}
      hint="The files and their names never leave this browser. Choose up to 10,000."
      multiple
      disabled={disabled}
      onFiles={(files) => onFiles(pickedFiles(files))}
      onFolder={onFiles}
    />
  );
}
