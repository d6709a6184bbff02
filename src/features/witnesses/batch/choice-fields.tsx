import { useState, type ReactNode } from 'react';
import { FileField } from '../../../ui/file-field.tsx';
import { Field } from '../../../ui/form.tsx';
import { Details } from '../../../ui/layout.tsx';
import { pickedFiles, type PickedFile } from '../../../lib/picked-files.ts';

export const FILES_FIELD = 'files';
export const FINGERPRINT_FIELD = 'fingerprint';

interface Props {
  disabled: boolean;
  /** Why the chosen files could not be used. */
  error: Error | undefined;
  pasted: string;
  onPaste: (text: string) => void;
  /** Gets a promise, because a dropped folder takes a while to list. */
  onFiles: (listing: Promise<PickedFile[]>) => void;
}

/** Takes either files or a pasted fingerprint. Typing a fingerprint empties the file field. */
export function ChoiceFields({ disabled, error, pasted, onPaste, onFiles }: Props): ReactNode {
  const [fileFieldKey, setFileFieldKey] = useState(0);

  function paste(text: string): void {
    setFileFieldKey(fileFieldKey + 1);
    onPaste(text);
  }
  return (
    <>
      <FileField
        key={fileFieldKey}
        label="File to witness"
        name={FILES_FIELD}
        hint="Choose up to 10,000 files. Neither they nor their names leave this browser."
        multiple
        disabled={disabled}
        error={error}
        onFiles={(files) => onFiles(pickedFiles(files))}
        onFolder={onFiles}
      />
      <Details summary="Paste a fingerprint instead">
        <Field
          label="Fingerprint to witness"
          name={FINGERPRINT_FIELD}
          hint="A SHA-256 fingerprint, for something that is not a file on this computer."
          verbatim
          readOnly={disabled}
          value={pasted}
          onChange={({ target }) => paste(target.value)}
        />
      </Details>
    </>
  );
}
