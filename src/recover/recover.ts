import './recover.css';
import { backupFileName } from '../recovery/file-name.ts';
import { progressInWords } from '../recovery/kits/progress.ts';
import { ShareCollector } from '../recovery/kits/share-collector.ts';
import { unlockOrMend } from '../recovery/unlock-or-mend.ts';
import { download } from '../ui/download.ts';
import { onPastedPicture } from '../ui/pasted-picture.ts';
import { fingerprint, isKit } from '../vault/format.ts';
import { exportVersion1, readCode, type Unlocked } from '../vault/secrets.ts';
import { clearError, element, showError, type Field } from './fields.ts';

const picker = element('#file', HTMLInputElement);
const pasted = element('#text', HTMLTextAreaElement);
const [code, share] = [element('#code', HTMLInputElement), element('#share', HTMLInputElement)];
const [status, result] = [element('#status', HTMLElement), element('#result', HTMLElement)];
const again = element('#again', HTMLButtonElement);

const collector = new ShareCollector();
let queue = Promise.resolve();
/** Why the last file could not be used. It is said again if a code is then tried without a file. */
let refusal: unknown;

async function save(unlocked: Unlocked): Promise<void> {
  const { record } = unlocked;
  const name = `${backupFileName('UNENCRYPTED-keys', record)}.json`;
  download(name, await exportVersion1(unlocked));
  code.value = share.value = '';
  result.textContent = `Your keys are recovered (owner key ${fingerprint(record.ownerPublicKey)}). Look for ${name} among your downloads.`;
  result.scrollIntoView({ block: 'nearest' });
}

function startAgain(): void {
  collector.reset();
  picker.value = pasted.value = '';
}

async function saveIfEnoughShares(): Promise<void> {
  const unlocked = await collector.open();
  if (!unlocked) return;
  await save(unlocked);
  startAgain();
  clearError();
}

/** One thing at a time, so that a code that is typed while a photo is being read waits for it. */
function step(field: Field, work: () => Promise<void>): void {
  queue = queue.then(async () => {
    clearError();
    result.textContent = '';
    if (!crypto.subtle)
      return showError(
        field,
        new Error('This browser cannot open keys here. Open this page from disk in a current browser.'),
      );
    await work().catch((failure: unknown) => showError(field, failure));
    await saveIfEnoughShares().catch((failure: unknown) => showError(field, failure));
    const { file, progress } = collector.state;
    const name = file?.record.account?.orgName || file?.record.account?.email || 'an unnamed organisation';
    status.textContent = progress
      ? progressInWords(progress)
      : file
        ? `These are the keys of ${name.slice(0, 120)}.`
        : '';
    again.hidden = !progress;
  });
}

function take(field: Field, sources: Blob[]): void {
  // Whichever was given last is the one that counts.
  (field === picker ? pasted : picker).value = '';
  step(field, async () => {
    if (field === picker) status.textContent = 'Reading… A photo can take a few seconds.';
    const before = collector.state.progress?.have;
    refusal = undefined;
    await collector.addSources(sources).catch((failure: unknown) => (refusal = failure));
    // A kit that has been counted leaves the field free for the next.
    if (collector.state.progress?.have !== before) field.value = '';
    if (refusal) throw refusal;
  });
}

function put(files: File[]): void {
  const shown = new DataTransfer();
  for (const file of files) shown.items.add(file);
  picker.files = shown.files;
  take(picker, files);
}

async function openWithCode(typed: string): Promise<void> {
  const { file } = collector.state;
  if (!file) return showError(pasted.value ? pasted : picker, refusal ?? new Error('Choose your recovery file first.'));
  if (file.version === 1)
    return showError(picker, new Error('This is already a version 1 file: its keys are in it, unencrypted.'));
  const secret = await readCode(typed);
  if (isKit(file.record))
    throw new Error('A vault code does not open a kit. Add the other holders’ kits, or choose your recovery file.');
  await save(await unlockOrMend(file.record, secret));
}

function onSubmit(field: HTMLInputElement, work: (typed: string) => Promise<void>): void {
  field.form?.addEventListener('submit', (event) => {
    event.preventDefault();
    const typed = field.value;
    step(field, () => work(typed));
  });
}

onSubmit(code, openWithCode);
onSubmit(share, async (typed) => {
  await collector.addShare(typed);
  if (share.value === typed) share.value = '';
});
again.addEventListener('click', () => step(picker, async () => startAgain()));
picker.addEventListener('change', () => take(picker, [...(picker.files ?? [])]));
pasted.addEventListener('input', () => take(pasted, pasted.value ? [new Blob([pasted.value])] : []));
onPastedPicture((picture) => put([picture]));
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (!files.length) return;
  event.preventDefault();
  put(files);
});
