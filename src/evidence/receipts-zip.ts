import { downloadZip } from 'client-zip';
import type { Witness } from '../api/shapes.ts';
import { wait } from '../shared/wait.ts';
import { csv } from '../ui/csv.ts';
import { inert } from '../ui/inert.ts';
import { receiptText, witnessLink } from './receipt.ts';

interface WitnessedFile {
  name: string;
  size: number;
  dataHash: string;
}
type Done = WitnessedFile & { witness: Witness };

/** In the format of GNU coreutils, which marks a line whose name has escapes with a backslash in front. */
function manifestLine({ name, dataHash }: WitnessedFile): string {
  const path = name
    .split('/')
    .map((part) => (part === '' || part === '..' ? '_' : part))
    .join('/')
    // A lone hyphen would mean standard input.
    .replace(/^-/, './-')
    // sha256sum prints each name, and has no escape for the characters that steer a terminal.
    .replace(/(?![\t\n\r])\p{Cc}/gu, '\ufffd');
  const escaped = path.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return `${escaped === path ? '' : '\\'}${dataHash}  ${escaped}\n`;
}

/** The number keeps names apart on any file system, and away from a leading dot or a name that Windows reserves. */
function receiptPath(number: string, name: string): string {
  const plain = (name.split('/').at(-1) ?? '').replace(/[^\p{L}\p{M}\p{N}._-]+/gu, '_').replace(/\.{2,}/g, '.');
  return `receipts/${number}-${Array.from(plain).slice(0, 50).join('')}.receipt.json`;
}

const readme = (
  checkPage: string,
): string => `Each file under receipts/ is the receipt of one witnessed file. files.csv says which.

To check one file, open ${checkPage} and choose its receipt and the file.

To see whether any of the files has changed, go to the folder that they were chosen from (for a whole folder, the one
that holds it) and run: sha256sum -c path/to/SHA256SUMS
That compares the files with this list only. It does not ask Witnium.
`;

async function* entries(
  contract: string,
  done: Done[],
  copies: WitnessedFile[],
  checkPage: string,
): AsyncGenerator<{ name: string; input: string }> {
  const receipts = new Map<string, Done & { path: string }>();
  for (const [index, file] of done.toSorted((a, b) => (a.name < b.name ? -1 : 1)).entries()) {
    const path = receiptPath(String(index + 1).padStart(String(done.length).length, '0'), file.name);
    receipts.set(file.dataHash, { ...file, path });
    yield { name: path, input: receiptText(contract, file.witness) };
    // Nothing here waits for anything, so without this the page would freeze until the end.
    if (index % 100 === 99) await wait(0);
  }
  const files = [...receipts.values(), ...copies].flatMap(({ name, dataHash }) => {
    const receipt = receipts.get(dataHash);
    return receipt ? { ...receipt, name } : [];
  });
  yield { name: 'SHA256SUMS', input: files.map(manifestLine).join('') };
  const rows = files.map(({ name, size, dataHash, path, witness }) => [
    inert(name, 4096),
    size,
    witness.createdAt,
    dataHash,
    path,
    witnessLink(checkPage, contract, witness.id),
  ]);
  yield { name: 'files.csv', input: csv(['File name', 'Bytes', 'Witnessed', 'SHA-256', 'Receipt', 'Link'], rows) };
  yield { name: 'README.txt', input: readme(checkPage) };
}

/** A copy shares the receipt of the file whose content it has. */
export function receiptsZip(contract: string, done: Done[], copies: WitnessedFile[], checkPage: string): Promise<Blob> {
  return downloadZip(entries(contract, done, copies, checkPage)).blob();
}
