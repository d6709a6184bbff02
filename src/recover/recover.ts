import './recover.css';
import { download } from '../ui/download.ts';
import { onPastedPicture } from '../ui/pasted-picture.ts';
import { readCode } from '../vault/codes.ts';
import { fingerprint } from '../vault/public-key.ts';
import { backupFileName, readRecoveryFile } from '../vault/recovery-file.ts';
import { unlock } from '../vault/unlock.ts';
import { exportVersion1 } from '../vault/version-1.ts';

function element<Kind extends HTMLElement>(selector: string, kind: new () => Kind): Kind {
  const found = document.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`This page is incomplete: it has no ${selector}.`);
  return found;
}

const [picker, code] = [element('#file', HTMLInputElement), element('#code', HTMLInputElement)];
const pasted = element('#text', HTMLTextAreaElement);
const [error, result] = [element('#error', HTMLElement), element('#result', HTMLElement)];

async function recover(): Promise<string> {
  if (!crypto.subtle)
    throw new Error('This browser has no WebCrypto here. Open this page from disk in a current browser.');
  const source = picker.files?.[0] ?? (pasted.value ? new Blob([pasted.value]) : undefined);
  if (!source) throw new Error('Choose your recovery file first.');
  const { version, record } = await readRecoveryFile(source);
  if (version === 1) throw new Error('This is already a version 1 file: its keys are in it, unencrypted.');
  const cleartext = await exportVersion1(await unlock(record, await readCode(code.value)));
  const name = `${backupFileName('UNENCRYPTED-keys', record)}.json`;
  download(name, cleartext);
  code.value = '';
  return `Opened the owner key ${fingerprint(record.ownerPublicKey)}. Look for ${name} among your downloads.`;
}

// Whichever was given last is the one that counts.
picker.addEventListener('change', () => (pasted.value = ''));
pasted.addEventListener('input', () => (picker.value = ''));

function put(file: File | undefined): void {
  if (!file) return;
  const one = new DataTransfer();
  one.items.add(file);
  picker.files = one.files;
  pasted.value = '';
}
onPastedPicture(put);
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  put(event.dataTransfer.files[0]);
});

element('form', HTMLFormElement).addEventListener('submit', (event) => {
  event.preventDefault();
  error.textContent = '';
  result.textContent = 'Reading… A photo can take a few seconds.';
  recover().then(
    (message) => (result.textContent = message),
    (failure: unknown) => {
      result.textContent = '';
      error.textContent = failure instanceof Error ? failure.message : 'Something unexpected went wrong.';
    },
  );
});
