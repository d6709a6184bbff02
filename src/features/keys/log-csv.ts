import type { SignerOf } from '../../contract/signers.ts';
import { csv } from '../../lib/csv.ts';
import { approvedWithInWords } from '../../vault/format.ts';
import type { LogEntry } from '../../vault/storage.ts';
import { describe } from './log-rows.ts';

/** People script against these columns, so newer ones come after them. */
const STORED_COLUMNS = ['time', 'purpose', 'agent', 'ownerPublicKey', 'message', 'signature'] as const;

/** One line for each signature, oldest first. */
export function logCsv(log: LogEntry[], signerOf: SignerOf): string {
  const rows = log
    .map(describe)
    .map(({ entry, request, key }) => [
      ...STORED_COLUMNS.map((column) => entry[column]),
      request,
      key ? signerOf(key).name : '',
      entry.approvedWith ? approvedWithInWords(entry.approvedWith) : '',
    ]);
  return csv([...STORED_COLUMNS, 'request', 'keyName', 'approvedWith'], rows);
}
