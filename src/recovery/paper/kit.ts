// A kit is a version 2 record that has only the shares slot, with three members of its own: holder, share and steps.
import { recordText, type AccountLabel, type VaultRecord } from '../../vault/format.ts';
import type { NewSet } from '../../vault/secrets.ts';
import { backupFileName } from '../file-name.ts';
import { NAME_LENGTHS, shortened, withShortHolders } from './short-names.ts';

export interface Kit {
  record: VaultRecord;
  slot: NewSet['slot'];
  /** The holder's place among the slot's holders, counted from 1. */
  number: number;
  holder: string;
  share: string;
  steps: string[];
}

/** About the length of a recovery sheet's record, so that a kit's QR code is no harder to photograph than a sheet's. */
const MAX_PRINTED_LENGTH = 1700;

function stepsFor({ threshold, holders }: Kit['slot'], restoreUrl: string): string[] {
  return [
    'Keep this kit private, and apart from the other kits. Give it up only when the other holders agree that the keys are lost.',
    `Bring ${threshold} of the ${holders.length} holders together, each with their kit, at a computer that you all trust.`,
    `Open ${restoreUrl} in a browser. You need no account.`,
    "Under 'Recovery file', choose each kit's file, or a photo or PDF of its page. Once one kit is in, the others may type their share under 'Share' instead.",
    'Save the new vault codes and the new recovery file that you are given. Then delete the photos and copies of the kits from that computer and from your phones.',
    "If that address is gone, a saved copy of the page recover.html does the same with no network. A programmer can follow docs/vault.md in the dashboard's source.",
    'Kits do not sign anyone in to Witnium. That takes the email address and password of the account.',
  ];
}

/** Leaves out any member that a later version may have added. */
function knownAccountMembers(account: AccountLabel | null): AccountLabel | null {
  if (!account) return null;
  const { email, orgName, orgId, userId, contractAddress, contractVersion } = account;
  return { email, ...(orgName && { orgName }), orgId, userId, contractAddress, contractVersion };
}

/** A kit's record is built from named members alone, so that nothing else that the vault carries is handed to a holder. */
export function kitsOf(vault: VaultRecord, { slot, shares }: NewSet, restoreUrl: string): Kit[] {
  const { type, version, ownerPublicKey, signingPublicKey } = vault;
  const keys = { iv: vault.keys.iv, ciphertext: vault.keys.ciphertext };
  const labels = { created: slot.created, account: knownAccountMembers(vault.account) };
  const record = { type, version, ...labels, ownerPublicKey, signingPublicKey, keys, slots: [slot] };
  const steps = stepsFor(slot, restoreUrl);
  return shares.reveal().map((share, index) => {
    return { record, slot, number: index + 1, holder: slot.holders[index] ?? '', share, steps };
  });
}

export function kitFile({ record, number, holder, share, steps }: Kit): { name: string; text: string } {
  const { type, version, ...rest } = record;
  return {
    name: `${backupFileName(`kit-${number}`, record, `${holder} ${record.account?.orgName ?? ''}`)}.json`,
    text: `${recordText({ type, version, holder, share, steps, ...rest }, 2)}\n`,
  };
}

/** The record and the share, for the QR code and the text below it. Names are cut to fit, since the page has them whole. */
export function printedKitText({ record, share }: Kit): string {
  function textWith(nameLength: number, account: AccountLabel | null): string {
    const label = account?.orgName ? { ...account, orgName: shortened(account.orgName, nameLength * 2) } : account;
    return recordText({ ...withShortHolders(record, nameLength), account: label, share }, 0);
  }
  const texts = NAME_LENGTHS.map((nameLength) => textWith(nameLength, record.account));
  return texts.find((text) => text.length <= MAX_PRINTED_LENGTH) ?? textWith(Math.min(...NAME_LENGTHS), null);
}
