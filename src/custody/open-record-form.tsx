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
  /** False for a picture, pasted text or shares, which show nothing about what is saved. */
  fromSavedFile: boolean;
}

interface Props {
  submit: string;
  /** For a test: a damaged kit or file fails it, even where another one opens. */
  strict?: boolean;
  /** Refuses a file before any code is tried on it. */
  check: (file: RecoveryFile) => Promise<void>;
  onOpened: (opened: Opened) => Promise<void>;
  /** The record is being changed, so what was said of the last one no longer holds. */
  onChange?: () => void;
}

/** Takes a picked, dropped or pasted record and opens it with a vault code, a passkey or shares. It stores nothing. */
export function OpenRecordForm({ submit, strict, check, onOpened, onChange }: Props): ReactNode {
  const [pasting, setPasting] = useState(false);
  const [fresh, setFresh] = useState(true);
  const collector = useShareCollector({
    strict,
    check,
    onOpened: (unlocked) => onOpened({ file: { version: 2, record: unlocked.record }, unlocked, fromSavedFile: false }),
    onChange() {
      setFresh(true);
      onChange?.();
    },
  });

  const open = useAction(async (by: FormValues | RecoveryFile) => {
    setFresh(false);
    onChange?.();
    // First, and before anything is awaited.
    const passkey = typeof by === 'function' ? undefined : await askPasskey(by.record);
    const { file, fromSavedFile = false } = await collector.settled();
    if (!file) throw fieldError('source', `${pasting ? 'Paste the text of' : 'Choose'} your recovery file first.`);
    if (isKit(file.record)) return;
    collector.dismissError();
    await check(file).catch(atField('source'));
    const byCode = typeof by === 'function' && file.version === 2 ? await unlockByTypedCode(file.record, by) : null;
    const unlocked = passkey ? await unlockOrMend(file.record, passkey) : byCode;
    await onOpened({ file: { ...file, record: (unlocked ?? file).record }, unlocked, fromSavedFile });
  });

  const { file, progress, error } = collector;
  const sharesOnly = file ? isKit(file.record) : progress !== undefined;
  const takesShares = !file || sharesOnly || progress !== undefined || setsIn(file.record).length > 0;
  return (
    <>
      <Form onSubmit={open.run}>
        {pasting ? (
          <RecordText collector={collector} />
        ) : (
          <RecordFiles
            label="Recovery file"
            hint="Or team recovery kits, one or several. A photo or scan of a printed sheet or kit works too. Nothing is uploaded."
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
        </Row>
        {file && <FileSummary file={file} />}
        {!sharesOnly && file?.version !== 1 && <VaultCodeField />}
        <Failure
          error={error?.field === 'share' ? null : (error ?? (fresh ? null : open.error))}
          retry={error && !error.field ? collector.retry : undefined}
        >
          Nothing in this browser was changed.
        </Failure>
        {!sharesOnly && (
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
        )}
      </Form>
      {takesShares && !sharesOnly && <strong>No vault code? Use your team’s kits</strong>}
      {takesShares && <ShareForm collector={collector} primary={sharesOnly} />}
    </>
  );
}
