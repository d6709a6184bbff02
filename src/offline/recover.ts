// The script of recover.html, which turns a recovery file or kits into unencrypted keys with no server.
import './recover.css';
import { backupFileName } from '../recovery/file-name.ts';
import { progressInWords } from '../recovery/kits/progress.ts';
import { ShareCollector } from '../recovery/kits/share-collector.ts';
import { unlockOrMend } from '../recovery/unlock-or-mend.ts';
import { download } from '../ui/download.ts';
import { takeDrop, takeFiles, takePick, type FileInputHandlers } from '../ui/file-input.ts';
import { inert } from '../lib/inert.ts';
import { onPastedPicture } from '../ui/pasted-picture.ts';
import { fingerprint, isKit } from '../vault/format.ts';
import { exportVersion1, readCode, type Unlocked } from '../vault/secrets.ts';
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

const collector = new ShareCollector();
let queue = Promise.resolve();
/** While "Start again" waits in the queue, the work before it is abandoned. */
let resetsWaiting = 0;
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

function forgetSources(): void {
  collector.reset();
  lastReadFailure = undefined;
}

function emptySourceFields(): void {
  fileName.textContent = NO_FILE;
  textField.value = '';
}

async function saveIfEnoughShares(): Promise<void> {
  const unlocked = await collector.open();
  if (!unlocked || resetsWaiting > 0) return;
  await saveKeys(unlocked);
  forgetSources();
  emptySourceFields();
  clearError();
}

function statusText(): string {
  const { file, progress } = collector.state;
  if (progress) return progressInWords(progress);
  if (!file) return '';
  const { account } = file.record;
  return `These are the keys of ${inert(account?.orgName || account?.email || 'an unnamed organisation', 120)}.`;
}

/** Does one thing at a time, so that a code that is typed while a photo is being read waits for the photo. */
function enqueue(field: Field, work: () => Promise<void>): void {
  const showAtField = (failure: unknown): void => showError(field, failure);
  queue = queue.then(async () => {
    if (resetsWaiting > 0) return;
    clearError();
    result.textContent = '';
    if (!crypto.subtle) {
      return showAtField(
        new Error('This browser cannot open keys here. Open this page from disk in a current browser.'),
      );
    }
    await work().catch(showAtField);
    await saveIfEnoughShares().catch(showAtField);
    status.textContent = statusText();
    startAgainButton.hidden = !collector.state.progress;
  });
}

function startAgain(): void {
  // This does not wait in the queue, where it would wipe whatever is picked or pasted in the meantime.
  emptySourceFields();
  currentReading?.abort();
  resetsWaiting++;
  // This step bypasses `enqueue`, which skips all work while the count is above zero.
  queue = queue.then(() => {
    resetsWaiting--;
  });
  enqueue(fileField, async () => forgetSources());
}

/** Shows what a worker is doing, with a way to cancel it. This page has no progress bar to move. */
function showStep(label: string): () => void {
  status.textContent = `${label}…`;
  cancelButton.hidden = false;
  return () => undefined;
}

async function readSources(field: Field, sources: Blob[]): Promise<void> {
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

async function openWithCode(typed: string): Promise<void> {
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

async function addShare(typed: string): Promise<void> {
  await collector.addShare(typed);
  if (shareField.value === typed) shareField.value = '';
}

function onSubmit(field: HTMLInputElement, work: (typed: string) => Promise<void>): void {
  field.form?.addEventListener('submit', (event) => {
    event.preventDefault();
    const typed = field.value;
    enqueue(field, () => work(typed));
  });
}

// A file and pasted text replace each other, so giving one empties the other's field.
const fileHandlers: FileInputHandlers = {
  onNamed(name) {
    fileName.textContent = inert(name);
    textField.value = '';
  },
  onFiles: (files) => enqueue(fileField, () => readSources(fileField, files)),
  onRefused(reason) {
    fileName.textContent = NO_FILE;
    enqueue(fileField, async () => {
      await readSources(fileField, []);
      throw reason;
    });
  },
};

textField.addEventListener('input', () => {
  fileName.textContent = NO_FILE;
  const sources = textField.value ? [new Blob([textField.value])] : [];
  enqueue(textField, () => readSources(textField, sources));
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
