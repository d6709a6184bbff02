import type { Witness } from '../../../api/shapes.ts';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { csv } from '../../../ui/csv.ts';
import { inert } from '../../../ui/inert.ts';
import { checkLink } from '../check-link.ts';

const HEADER = ['Witnessed', 'File name', 'Bytes', 'Signed by', 'SHA-256', 'Signing key', 'Witness', 'Link'];

export function witnessesCsv(
  contract: string,
  witnesses: Witness[],
  files: WitnessedFile[],
  signerName: (key: string) => string,
): string {
  const byHash = new Map(files.map((file) => [file.dataHash, file]));
  const rows = witnesses.map(({ id, createdAt, dataHash, signerPublicKey }) => {
    const { name = '', size } = byHash.get(dataHash) ?? {};
    const signer = inert(signerName(signerPublicKey));
    return [createdAt, inert(name, 4096), size, signer, dataHash, signerPublicKey, id, checkLink(contract, id)];
  });
  return csv(HEADER, rows);
}
