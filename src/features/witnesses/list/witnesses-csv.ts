import { witnessState, type Witness } from '../../../api/shapes.ts';
import type { SignerOf } from '../../../contract/signers.ts';
import type { WitnessedFile } from '../../../history/witnessed-files.ts';
import { csv } from '../../../lib/csv.ts';
import { inert } from '../../../lib/inert.ts';
import { withZone } from '../../../lib/period.ts';
import { checkLink } from '../../../witnessing/receipts/check-link.ts';
import { STATE_WORDS } from '../../../witnessing/lookup/state-words.ts';

const MAX_NAME_LENGTH = 4096;

/** People's scripts read these by position, so a new column goes at the end. */
const HEADER = [
  'Witnessed',
  'File name',
  'Bytes',
  'Signed by',
  'SHA-256',
  'Signing key',
  'Witness',
  'Link',
  'Status',
  'Files in sealed folder',
  'Other file names',
];

export function witnessesCsv(
  contract: string,
  witnesses: Witness[],
  files: WitnessedFile[],
  signerOf: SignerOf,
): string {
  const filesByHash = new Map(files.map((file) => [file.dataHash, file]));
  const rows = witnesses.map((witness) => {
    const { id, createdAt, dataHash, signerPublicKey } = witness;
    const { name = '', otherNames = [], size, sealedFiles } = filesByHash.get(dataHash) ?? {};
    const state = witnessState(witness);
    // A time under "Witnessed" and a link both say that the file was witnessed, so only a finished witness gets them.
    const isFinished = state === 'finished';
    return [
      isFinished ? withZone(new Date(createdAt)) : '',
      inert(name, MAX_NAME_LENGTH),
      size,
      signerOf(signerPublicKey).name,
      dataHash,
      signerPublicKey,
      id,
      isFinished ? checkLink(contract, id) : '',
      STATE_WORDS[state],
      sealedFiles,
      otherNames.map((other) => inert(other, MAX_NAME_LENGTH)).join('\n'),
    ];
  });
  return csv(HEADER, rows);
}
