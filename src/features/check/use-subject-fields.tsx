import { useEffect, useState, type ReactNode } from 'react';
import type { Subject } from '../../witnessing/verdicts/subject.ts';
import { prepareHashing } from '../../witnessing/fingerprints/hash-file.ts';
import { Button } from '../../ui/button.tsx';
import { FileField } from '../../ui/file-field.tsx';
import type { TaskContext } from '../../ui/use-task.tsx';
import { FingerprintForm } from './fingerprint-form.tsx';
import { readPickedFile, readPickedFolder } from '../../witnessing/verdicts/read-subject.ts';
import { useLatestResult } from '../../ui/use-latest-result.ts';

type PickField = 'file' | 'folder';

/** The fields that say what to check: a file, a pasted fingerprint or, where `takesFolder` is set, a folder. */
export function useSubjectFields({ takesFolder = false } = {}): { fields: ReactNode; subject: Subject | undefined } {
  const [isPasting, setPasting] = useState(false);
  const [lastUsed, setLastUsed] = useState<PickField>();
  // Giving a file field a new key empties it.
  const [fieldKeys, setFieldKeys] = useState({ file: 0, folder: 0 });
  const reading = useLatestResult<Subject>(() => lastUsed && emptyField(lastUsed));
  useEffect(() => prepareHashing(), []);

  function emptyField(field: PickField): void {
    setFieldKeys((keys) => ({ ...keys, [field]: keys[field] + 1 }));
  }

  function take(field: PickField, read: (context: TaskContext) => Promise<Subject>): void {
    if (lastUsed && lastUsed !== field) emptyField(lastUsed);
    setLastUsed(field);
    reading.start(read);
  }

  function switchFields(): void {
    reading.clear();
    setPasting(!isPasting);
  }

  const pickFields = (
    <>
      <FileField
        key={`file-${fieldKeys.file}`}
        label="File to check"
        hint="The file never leaves this browser."
        error={lastUsed === 'file' ? reading.error : undefined}
        onFiles={([file]) => file && take('file', (context) => readPickedFile(file, context))}
        onClear={reading.clear}
      />
      {takesFolder && (
        <FileField
          key={`folder-${fieldKeys.folder}`}
          label="Folder to check"
          hint="In place of one file. Your browser may speak of uploading, but nothing is sent."
          error={lastUsed === 'folder' ? reading.error : undefined}
          onFolder={(listing) => take('folder', (context) => readPickedFolder(listing, context))}
          onClear={reading.clear}
        />
      )}
    </>
  );
  const pasteField = (
    <FingerprintForm
      onFingerprint={(dataHash) => reading.start(() => Promise.resolve({ kind: 'fingerprint', dataHash }))}
      onEdit={reading.clear}
    />
  );
  const fields = (
    <>
      {isPasting ? pasteField : pickFields}
      <p>
        <Button variant="link" onClick={switchFields}>
          {isPasting ? 'Choose a file instead' : 'Check a fingerprint instead'}
        </Button>
      </p>
      {reading.status}
    </>
  );
  return { fields, subject: reading.value };
}
