// What the parser worker can do. A job takes one input, and both it and the result must be structured-cloneable.
import { readEvidence } from '../evidence/read-evidence.ts';

export const JOBS = {
  evidence: (bytes: Uint8Array) => readEvidence(bytes),
};
