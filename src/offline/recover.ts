// The script of recover.html, which turns a recovery file or kits into unencrypted keys with no server.
import './recover.css';
import { backupFileName } from '../recovery/file-name.ts';
import { progressInWords } from '../recovery/kits/progress.ts';
import type { ShareCollector } from '../recovery/kits/share-collector.ts';
import { createShareQueue } from '../recovery/kits/share-queue.ts';
import { unlockOrMend } from '../recovery/unlock-or-mend.ts';
import { download } from '../ui/download.ts';
import { takeDrop, takeFiles, takePick, type FileInputHandlers } from '../ui/file-input.ts';
import { inert } from '../lib/inert.ts';
import { onPastedPicture } from '../ui/pasted-picture.ts';
import { fingerprint, isKit } from '../vault/format.ts';
import { readCode, type Unlocked } from '../vault/secrets.ts';
import { exportVersion1 } from '../vault/secrets/version-1.ts';
import { clearError, element, showError, type Field } from './fields.ts';
import { readSource } from './read-source.ts';

const fileField = element('#file', HTMLInputElement);
const fileName = element('#file-name', HTMLElement);
const textField = element('#text', HTMLTextAreaElement);
const codeField = element('#code', HTMLInputElement);
const shareField = element('#share', HTMLInputElement);
const status = element('#status', HTMLElement);
const result = element('#result', HTMLElement);
const cancelButton = element('#cancel', HTMLButtonElement);
const startAgainButton = element('#again', HTMLButtonElement);

const NO_FILE = fileName.textContent;

const queue = createShareQueue({ name: 'restore' });
let currentReading: AbortController | undefined;
/** Why the last file could not be used. It is shown again if a code is then tried without a file. */
let lastReadFailure: unknown;

async function saveKeys(unlocked: Unlocked): Promise<void> {
  const { record } = unlocked;
  const name = `${backupFileName('UNENCRYPTED-keys', record)}.json`;
  download(name, await exportVersion1(unlocked));
  codeField.value = '';
  shareField.value = '';
  result.textContent = `Your keys are recovered (owner key ${fingerprint(record.ownerPublicKey)}). Look for ${name} among your downloads.`;
  result.scrollIntoView({ block: 'nearest' });
}

function emptySourceFields(): void {
  fileName.textContent = NO_FILE;
  textField.value = '';
  lastReadFailure = undefined;
}

async function saveKeysFromShares(unlocked: Unlocked): Promise<void> {
  await saveKeys(unlocked);
  emptySourceFields();
}

function statusText(): string {
  const { file, progress } = queue.read();
  if (progress) return progressInWords(progress);
  if (!file) return '';
  const { account } = file.record;
  return `These are the keys of ${inert(account?.orgName || account?.email || 'an unnamed organisation', 120)}.`;
}

function clearOutcome(): void {
  clearError();
  result.textContent = '';
}

function showOutcome(field: Field): void {
  const { error, progress } = queue.read();
  if (error) showError(field, error);
  status.textContent = statusText();
  startAgainButton.hidden = !progress;
}

/** A code that is typed while a photo is being read waits for the photo. */
function enqueue(field: Field, work: (collector: ShareCollector) => Promise<void>): void {
  if (!crypto.subtle) {
    return showError(
      field,
      new Error('This browser cannot open keys here. Open this page from disk in a current browser.'),
    );
  }
  void queue.run(work, { onOpened: saveKeysFromShares, onChange: clearOutcome }).then(() => showOutcome(field));
}

function startAgain(): void {
  emptySourceFields();
  currentReading?.abort();
  queue.startAgain(clearOutcome);
  void queue.settled().then(() => showOutcome(fileField));
}

/** Shows what a worker is doing, with a way to cancel it. This page has no progress bar to move. */
function showStep(label: string): () => void {
  status.textContent = `${label}…`;
  cancelButton.hidden = false;
  return () => undefined;
}

async function readSources(collector: ShareCollector, field: Field, sources: Blob[]): Promise<void> {
  currentReading = new AbortController();
  // Text is read again after every key press, too quickly for a status to help.
  const context = { signal: currentReading.signal, step: field === fileField ? showStep : undefined };
  const sharesBefore = collector.state.progress?.have;
  lastReadFailure = undefined;
  try {
    await collector.addSources(sources, (source) => readSource(source, context));
  } catch (failure) {
    lastReadFailure = failure;
    throw failure;
  } finally {
    cancelButton.hidden = true;
    // A kit that has been counted is cleared away, so that the next holder does not see its share.
    if (field === textField && collector.state.progress?.have !== sharesBefore) textField.value = '';
  }
}

async function openWithCode(collector: ShareCollector, typed: string): Promise<void> {
  const { file } = collector.state;
  if (!file) {
    const sourceField = textField.value ? textField : fileField;
    return showError(sourceField, lastReadFailure ?? new Error('Choose your recovery file first.'));
  }
  if (file.version === 1) {
    return showError(fileField, new Error('This is already a version 1 file: its keys are in it, unencrypted.'));
  }
  const secret = await readCode(typed);
  if (isKit(file.record)) {
    throw new Error('A vault code does not open a kit. Add the other holders’ kits, or choose your recovery file.');
  }
  await saveKeys(await unlockOrMend(file.record, secret));
}

async function addShare(collector: ShareCollector, typed: string): Promise<void> {
  await collector.addShare(typed);
  if (shareField.value === typed) shareField.value = '';
}

function onSubmit(field: HTMLInputElement, work: (collector: ShareCollector, typed: string) => Promise<void>): void {
  field.form?.addEventListener('submit', (event) => {
    event.preventDefault();
    const typed = field.value;
    enqueue(field, (collector) => work(collector, typed));
  });
}

// A file and pasted text replace each other, so giving one empties the other's field.
const fileHandlers: FileInputHandlers = {
  onNamed(name) {
    fileName.textContent = inert(name);
    textField.value = '';
  },
  onFiles: (files) => enqueue(fileField, (collector) => readSources(collector, fileField, files)),
  onRefused(reason) {
    fileName.textContent = NO_FILE;
    enqueue(fileField, async (collector) => {
      await readSources(collector, fileField, []);
      throw reason;
    });
  },
};

textField.addEventListener('input', () => {
  fileName.textContent = NO_FILE;
  const sources = textField.value ? [new Blob([textField.value])] : [];
  enqueue(textField, (collector) => readSources(collector, textField, sources));
});
fileField.addEventListener('change', () => takePick(fileField, fileHandlers));
onPastedPicture((picture) => takeFiles(fileField, [picture], fileHandlers));
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  takeDrop(fileField, event.dataTransfer, fileHandlers);
});
onSubmit(codeField, openWithCode);
onSubmit(shareField, addShare);
cancelButton.addEventListener('click', () => currentReading?.abort());
startAgainButton.addEventListener('click', startAgain);
