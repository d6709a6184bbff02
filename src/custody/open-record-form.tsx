import { useState, type ReactNode } from 'react';
import type { RecoveryFile } from '../recovery/recovery-file.ts';
import { unlockOrMend } from '../recovery/unlock-or-mend.ts';
import { Button } from '../ui/button.tsx';
import { atField, fieldError } from '../ui/field-error.ts';
import { Form, type FormValues } from '../ui/form.tsx';
import { Row } from '../ui/layout.tsx';
import { Failure } from '../ui/notice.tsx';
import { useAction } from '../ui/use-action.ts';
import { isKit } from '../vault/format.ts';
import { askPasskey, passkeysHere, setsIn, type Unlocked } from '../vault/secrets.ts';
import { FileSummary } from './file-summary.tsx';
import { RecordFiles, RecordText } from './record-field.tsx';
import { ShareForm } from './share-form.tsx';
import { useShareCollector } from './use-share-collector.ts';
import { unlockByTypedCode, VaultCodeField } from './vault-code-field.tsx';

export interface Opened {
  file: RecoveryFile;
  /** Null for a version 1 file, which has no lock. */
  unlocked: Unlocked | null;
  /** False for a picture, a PDF, pasted text or shares, which show nothing about what is saved. */
  fromSavedFile: boolean;
  /** What was opened: the names of files in quotes, or "the pasted text". */
  names: string[];
  /** The history that came with it, unread. */
  history?: Blob;
}

interface Props {
  submit: string;
  /** For a test: a damaged kit or file fails it, even where another one opens. */
  strict?: boolean;
  /** Refuses a file before any code is tried on it. */
  check: (file: RecoveryFile) => Promise<void>;
  onOpened: (opened: Opened) => Promise<void>;
  /** Called whenever what was said about the last record no longer holds. */
  onChange?: () => void;
}

/** Takes a picked, dropped or pasted record and opens it with a vault code, a passkey or shares. It stores nothing. */
export function OpenRecordForm({ submit, strict, check, onOpened, onChange }: Props): ReactNode {
  const [pasting, setPasting] = useState(false);
  const [askedForShares, setAskedForShares] = useState(false);
  // The error of an attempt to open is about the file of that moment, so it is hidden once the choice changes.
  const [changedSinceAttempt, setChangedSinceAttempt] = useState(true);
  const collector = useShareCollector(
    { name: strict ? 'test' : 'restore' },
    {
      check,
      onOpened: (unlocked, sources) =>
        onOpened({ file: { version: 2, record: unlocked.record }, unlocked, fromSavedFile: false, ...sources }),
      onChange() {
        setChangedSinceAttempt(true);
        onChange?.();
      },
    },
  );

  async function openChosenFile(unlock: (file: RecoveryFile) => Promise<Unlocked | null>): Promise<void> {
    const { file, fileName = '', fromSavedFile = false, history, testFailure, hasChanged } = await collector.settled();
    setChangedSinceAttempt(false);
    if (testFailure) throw fieldError('source', testFailure.message);
    if (!file) throw fieldError('source', `${pasting ? 'Paste the text of' : 'Choose'} your recovery file first.`);
    if (isKit(file.record)) return;
    collector.dismissError();
    await check(file).catch(atField('source'));
    const unlocked = await unlock(file);
    if (hasChanged()) return;
    await onOpened({
      file: { ...file, record: (unlocked ?? file).record },
      unlocked,
      fromSavedFile,
      names: [fileName],
      history,
    });
    // Another file may have been picked while the caller was still working out what to say about this one.
    if (hasChanged()) onChange?.();
  }

  const attempt = useAction((open: () => Promise<void>) => {
    setChangedSinceAttempt(false);
    onChange?.();
    return open();
  });

  function openWithCode(values: FormValues): Promise<void> {
    return openChosenFile(async ({ version, record }) => (version === 1 ? null : unlockByTypedCode(record, values)));
  }

  async function openWithPasskey(shown: RecoveryFile): Promise<void> {
    // Safari allows the passkey prompt only within the click, so nothing is awaited before it.
    const secret = await askPasskey(shown.record);
    await openChosenFile(({ record }) => unlockOrMend(record, secret));
  }

  const { file, progress, error, reading } = collector;
  const hasShares = progress !== undefined;
  const sharesOnly = file ? isKit(file.record) : hasShares;
  const takesShares = sharesOnly || hasShares || (file ? setsIn(file.record).length > 0 : askedForShares);
  const attemptError = changedSinceAttempt ? null : attempt.error;
  return (
    <>
      <Form onSubmit={(values) => attempt.run(() => openWithCode(values))}>
        {pasting ? (
          <RecordText collector={collector} />
        ) : (
          <RecordFiles
            label="Recovery file"
            hint="Or a full backup, your team’s kits, or a photo or PDF of a printed sheet or kit. Nothing is uploaded."
            collector={collector}
          />
        )}
        <Row>
          <Button
            variant="link"
            onClick={() => {
              collector.addSources([]);
              setPasting(!pasting);
            }}
          >
            {pasting ? 'Choose a file instead' : 'Paste its text instead'}
          </Button>
          {!file && !takesShares && (
            <Button variant="link" onClick={() => setAskedForShares(true)}>
              Type a kit’s share
            </Button>
          )}
        </Row>
        {file && !reading && <FileSummary file={file} />}
        {!sharesOnly && file?.version !== 1 && <VaultCodeField />}
        <Failure
          error={error?.field === 'share' ? null : (error ?? attemptError)}
          retry={error && !error.field ? collector.retry : undefined}
        >
          Nothing in this browser was changed.
        </Failure>
        {!sharesOnly && (
          <Row>
            <Button type="submit" variant="primary" disabled={attempt.pending}>
              {submit}
            </Button>
            {file && passkeysHere(file.record).length > 0 && (
              <Button disabled={attempt.pending} onClick={() => attempt.run(() => openWithPasskey(file))}>
                Use a passkey instead
              </Button>
            )}
          </Row>
        )}
      </Form>
      {takesShares && !sharesOnly && <strong>No vault code? Use your team’s kits</strong>}
      {takesShares && <ShareForm collector={collector} primary={sharesOnly} />}
    </>
  );
}
