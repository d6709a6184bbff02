import { useRef, useState, type ReactNode } from 'react';
import { unlockByTypedCode, VaultCodeField } from '../../custody/vault-code-field.tsx';
import { Button } from '../../ui/button.tsx';
import { FileDrop } from '../../ui/file-drop.tsx';
import { Form, Labelled, VERBATIM, type FormValues } from '../../ui/form.tsx';
import { Row } from '../../ui/layout.tsx';
import { Failure, Loading, Notice } from '../../ui/notice.tsx';
import { formatTime, Name } from '../../ui/text.tsx';
import { useAction } from '../../ui/use-action.ts';
import { askPasskey, passkeysHere } from '../../vault/passkey.ts';
import { fingerprint } from '../../vault/public-key.ts';
import { readRecordSource, recordIn, type RecoveryFile } from '../../vault/recovery-file.ts';
import { type Unlocked } from '../../vault/secret.ts';
import { unlock } from '../../vault/unlock.ts';

export interface Opened {
  file: RecoveryFile;
  /** Null for a version 1 file, which has no lock. */
  unlocked: Unlocked | null;
  /** False for a picture or pasted text, which shows nothing about what is saved. */
  fromSavedFile: boolean;
}

interface Props {
  submit: string;
  /** Refuses a file before any code is tried on it. */
  check: (file: RecoveryFile) => Promise<void>;
  onOpened: (opened: Opened) => Promise<void>;
  /** The record is being changed, so what was said of the last one no longer holds. */
  onChange?: () => void;
}

async function readFrom(source: Blob): Promise<{ file: RecoveryFile; picture: boolean }> {
  const found = await readRecordSource(source);
  return { file: await recordIn(found), picture: found.from === 'picture' };
}

function FileSummary({ file: { version, record } }: { file: RecoveryFile }): ReactNode {
  return (
    <Notice tone="info">
      Keys of <Name>{record.account?.orgName || record.account?.email || 'an unnamed organisation'}</Name>, owner key{' '}
      <code>{fingerprint(record.ownerPublicKey)}</code>
      {version === 1
        ? '. This version 1 file is not encrypted, so it needs no vault code.'
        : `, as of ${formatTime(record.created)}.`}
    </Notice>
  );
}

/** Takes a picked, dropped or pasted record and opens it with a vault code or a passkey. It stores nothing. */
export function OpenRecordForm({ submit, check, onOpened, onChange }: Props): ReactNode {
  const [pasting, setPasting] = useState(false);
  const [read, setRead] = useState<{ file?: RecoveryFile; error?: Error; pending?: boolean }>({});
  const reading = useRef<ReturnType<typeof readFrom>>(undefined);
  const [fresh, setFresh] = useState(true);

  function take(source: Blob | undefined): void {
    const current = source?.size === 0 && pasting ? undefined : source && readFrom(source);
    reading.current = current;
    setRead({ pending: current && !pasting });
    setFresh(true);
    onChange?.();
    current?.then(
      ({ file }) => reading.current === current && setRead({ file }),
      (error: Error) => reading.current === current && setRead({ error }),
    );
  }

  const open = useAction(async (by: FormValues | RecoveryFile) => {
    setFresh(false);
    onChange?.();
    // First, and before anything is awaited.
    const passkey = typeof by === 'function' ? undefined : await askPasskey(by.record);
    const { file, picture } = (await reading.current) ?? {};
    if (!file)
      throw new Error(pasting ? 'Paste the text of your recovery file first.' : 'Choose your recovery file first.');
    await check(file);
    const byCode = typeof by === 'function' && file.version === 2 ? await unlockByTypedCode(file.record, by) : null;
    const unlocked = passkey ? await unlock(file.record, passkey) : byCode;
    const opened = unlocked ? { ...file, record: unlocked.record } : file;
    await onOpened({ file: opened, unlocked, fromSavedFile: !pasting && !picture });
  });

  const { file } = read;
  return (
    <Form onSubmit={open.run}>
      {pasting ? (
        <Labelled
          label="Text of the record"
          hint="From the file, a password manager, or the printed sheet’s QR code."
          mono
        >
          {(props) => (
            <textarea
              {...props}
              {...VERBATIM}
              rows={5}
              onInput={(event) => take(new Blob([event.currentTarget.value]))}
            />
          )}
        </Labelled>
      ) : (
        <FileDrop
          label="Recovery file"
          hint="Choose it, or drop it here. A photo or scan of the printed sheet works too. Nothing is uploaded."
          pastable
          onFile={take}
        />
      )}
      <Row>
        <Button
          variant="link"
          onClick={() => {
            take(undefined);
            setPasting(!pasting);
          }}
        >
          {pasting ? 'Choose a file instead' : 'Paste its text instead'}
        </Button>
      </Row>
      {read.pending && <Loading>Reading… A photo can take a few seconds.</Loading>}
      {file && <FileSummary file={file} />}
      {file?.version !== 1 && <VaultCodeField />}
      <Failure error={read.error ?? (fresh ? null : open.error)}>Nothing in this browser was changed.</Failure>
      <Row>
        <Button type="submit" variant="primary" disabled={open.pending}>
          {submit}
        </Button>
        {file && passkeysHere(file.record).length > 0 && (
          <Button disabled={open.pending} onClick={() => open.run(file)}>
            Use a passkey instead
          </Button>
        )}
      </Row>
    </Form>
  );
}
