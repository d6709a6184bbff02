import type { Witness } from '../../../api/shapes.ts';
import { inert } from '../../../lib/inert.ts';
import { checkLink } from '../../../witnessing/receipts/check-link.ts';
import { formatInstant } from '../../../witnessing/words.ts';

interface Facts {
  contract: string;
  witness: Witness;
  orgName: string | undefined;
  isSeal: boolean;
}

/** What the admin sends to an outsider. It comes in paragraphs, and has neither a path nor a signer's label, which are private. */
export function readyMessage({ contract, witness, orgName, isSeal }: Facts): string[] {
  const what = isSeal ? 'folder' : 'file';
  return [
    `${orgName ? inert(orgName) : 'We'} had this ${what} ${isSeal ? 'sealed' : 'witnessed'} by Witnium on ${formatInstant(witness.createdAt)}. To check that your copy is unchanged, open this link and drop the ${what} on the page:`,
    checkLink(contract, witness.id),
    `You need no account, and the ${what} stays on your device. The result should show our Witnium ID: ${contract}`,
  ];
}
