// What the parser worker can do. A job takes one input, and both it and the result must be structured-cloneable.
import { readEvidence } from '../../witnessing/receipts/read-evidence.ts';
import { readHistory } from '../../history/read-history.ts';
import { searchFile } from '../../recovery/search/search-file.ts';

export const JOBS = {
  record: searchFile,
  history: readHistory,
  evidence: readEvidence,
};
