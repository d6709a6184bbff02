import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { FileDrop } from '../../ui/file-drop.tsx';
import { Row, Stack } from '../../ui/layout.tsx';
import { Failure, Loading } from '../../ui/notice.tsx';
import { hashFile, prepareHashing } from './hash-file.ts';

export interface HashedFile {
  name: string;
  dataHash: string;
}

interface FileHash {
  /** The file field, with its progress, cancel button and errors. */
  field: (disabled?: boolean) => ReactNode;
  /** Set once hashing has finished. */
  hashed: HashedFile | undefined;
  /** Waits for the hash. Undefined if it was cancelled or failed, which the field shows; throws with no file chosen. */
  whenHashed: () => Promise<HashedFile | undefined>;
  clear: () => void;
}

export function useFileHash(label: string, onChange?: () => void): FileHash {
  const [state, setState] = useState<{ progress?: number; hashed?: HashedFile; error?: Error }>({});
  const [generation, setGeneration] = useState(0);
  const current = useRef<{ cancel: AbortController; result: Promise<HashedFile | undefined> }>(undefined);
  useEffect(() => {
    prepareHashing();
    return () => current.current?.cancel.abort();
  }, []);

  async function hash(file: File, cancel: AbortSignal): Promise<HashedFile | undefined> {
    try {
      if (file.size === 0)
        throw new Error(
          'This file is empty. All empty files have the same fingerprint, so a witness would say nothing about it.',
        );
      setState({ progress: 0 });
      const dataHash = await hashFile(file, (bytes) => setState({ progress: bytes / file.size }), cancel);
      const hashed = { name: file.name, dataHash };
      setState({ hashed });
      return hashed;
    } catch (error) {
      if (!cancel.aborted && error instanceof Error) setState({ error });
      return undefined;
    }
  }

  function take(file: File | undefined): void {
    current.current?.cancel.abort();
    setState({});
    const cancel = new AbortController();
    current.current = file && { cancel, result: hash(file, cancel.signal) };
  }

  function clear(): void {
    take(undefined);
    setGeneration(generation + 1);
  }

  return {
    hashed: state.hashed,
    whenHashed: () => current.current?.result ?? Promise.reject(new Error('Choose a file first.')),
    clear,
    field: (disabled) => (
      <>
        <FileDrop
          key={generation}
          label={label}
          hint="Choose it, or drop it here. The file never leaves this browser."
          disabled={disabled}
          onFile={(file) => {
            onChange?.();
            take(file);
          }}
        />
        {state.progress !== undefined && (
          <Stack tight>
            <Row spread>
              <Loading>Reading the file…</Loading>
              <Button variant="link" onClick={clear}>
                Cancel
              </Button>
            </Row>
            <progress aria-label="Reading the file" value={state.progress || undefined} />
          </Stack>
        )}
        <Failure error={state.error ?? null} />
      </>
    ),
  };
}
