import type { Witness } from '../../api/shapes.ts';
import { isUnsupported, isRefusal } from '../../api/errors.ts';
import { verifyReceipt, type VerifyOptions } from './verdict.ts';

export type PublicCheckTrial =
  | { result: 'works' }
  /** `fails` is the server's own answer. `unknown` means that there was none, so a later try may work. */
  | { result: 'fails' | 'unknown'; reason: string };

/** Checks this witness's receipt as an outsider would, before it is handed to one. It never rejects. */
export async function tryPublicCheck(
  contract: string,
  witness: Witness,
  options: VerifyOptions,
): Promise<PublicCheckTrial> {
  try {
    const verdict = await verifyReceipt({ contract, id: witness.id, quoted: witness }, witness.dataHash, options);
    if (verdict.kind === 'witnessed') return { result: 'works' };
    if (verdict.kind === 'not-shown') {
      return { result: 'fails', reason: 'Witnium does not show the witness to the public.' };
    }
    return { result: 'fails', reason: `The public check answers: “${verdict.title}. ${verdict.text}”` };
  } catch (error) {
    if (isUnsupported(error) || isRefusal(error, 'notPublic'))
      return { result: 'fails', reason: 'Witnium does not offer the public check here.' };
    return { result: 'unknown', reason: error instanceof Error ? error.message : String(error) };
  }
}
