import { useState, type ReactNode } from 'react';
import type { PickedFile } from '../../lib/picked-files.ts';
import { Button } from '../../ui/button.tsx';
import { FileField } from '../../ui/file-field.tsx';
import { FingerprintForm } from './fingerprint-form.tsx';
import type { Chosen } from './run-check.ts';

interface Props {
  chosen: Chosen | undefined;
  onChoose: (chosen: Chosen | undefined) => void;
}

/** The fields that say what to check: a file, a folder or a pasted fingerprint. */
export function SubjectFields({ chosen, onChoose }: Props): ReactNode {
  const [wantsToPaste, setWantsToPaste] = useState(false);
  // A file can be dropped while the fingerprint's field is on show.
  const isPasting = wantsToPaste && (!chosen || chosen.kind === 'fingerprint');

  function chooseFolder(listing: Promise<PickedFile[]>, name: string): void {
    // A failure shows when the folder is checked, which may be later or never.
    listing.catch(() => undefined);
    onChoose({ kind: 'folder', name, list: () => listing, pickedAt: Date.now() });
  }

  function switchFields(): void {
    onChoose(undefined);
    setWantsToPaste(!isPasting);
  }
  return (
    <>
      {isPasting ? (
        <FingerprintForm
          onFingerprint={(name) => onChoose({ kind: 'fingerprint', name })}
          onEdit={() => onChoose(undefined)}
        />
      ) : (
        <>
          <FileField
            label="File to check"
            holds={chosen?.kind === 'file' ? chosen.name : null}
            onFiles={([file]) => file && onChoose({ kind: 'file', name: file.name, file })}
          />
          <FileField
            label="Folder to check"
            hint="Drop it if you can. The picker may speak of uploading, but nothing is sent."
            holds={chosen?.kind === 'folder' ? chosen.name : null}
            onFolder={chooseFolder}
          />
        </>
      )}
      <p>
        <Button variant="link" onClick={switchFields}>
          {isPasting ? 'Choose a file instead' : 'Check a fingerprint instead'}
        </Button>
      </p>
    </>
  );
}
