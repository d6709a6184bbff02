import { client } from '../../api/client.ts';
import type { VerifyOptions } from './verdict.ts';
import { isSignedBy } from '../../vault/signing.ts';
import { formatInstant } from '../words.ts';

/** How a page verifies a receipt: against the public witness route of its own origin. */
export const VERIFY_IN_BROWSER: VerifyOptions = {
  isSignedBy,
  getWitness: client.getWitness,
  formatTime: formatInstant,
};
