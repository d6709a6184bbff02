import { useEffect, useState, type ReactNode } from 'react';
import { EMPTY, hashFiles, prepareHashing, UNREADABLE } from '../../../files/hashing/hash-file.ts';
import { FileField } from '../../../ui/file-field.tsx';
import { useTask } from '../../../ui/use-task.tsx';

/** The field "File to check", with its progress and errors, and the file's fingerprint once that is known. */
export function useFileHash(): { field: ReactNode; dataHash: string | undefined } {
  const [{ dataHash, error }, setState] = useState<{ dataHash?: string; error?: Error }>({});
  const [generation, setGeneration] = useState(0);
  const task = useTask({ onCancel: () => setGeneration(generation + 1) });
  useEffect(prepareHashing, []);

  function take(file: File | undefined): void {
    setState({});
    if (!file) return task.cancel();
    void task.run(async ({ step, signal: cancel }) => {
      try {
        const [digest] = await hashFiles([file], step('Reading the file', 1), cancel);
        if (!digest?.size) throw new Error(digest ? EMPTY : UNREADABLE);
        setState({ dataHash: digest.dataHash });
      } catch (failure) {
        if (!cancel.aborted && failure instanceof Error) setState({ error: failure });
      }
    });
  }

  const hint = 'Choose it, or drop it here. The file never leaves this browser.';
  const field = (
    <>
      <FileField
        key={generation}
        label="File to check"
        hint={hint}
        error={error}
        onFiles={([file]) => take(file)}
        onClear={() => take(undefined)}
      />
      {task.status}
    </>
  );
  return { field, dataHash };
}
