import { recordText, type VaultRecord } from '../../vault/format.ts';
import { NAME_LENGTHS, withShortHolders } from './short-names.ts';

export interface SheetText {
  /** The text that is printed below the QR code. It has every slot. */
  text: string;
  /** Absent where nothing fits in a QR code. `only` names the kinds of slot that it keeps, where it cannot keep all. */
  qr?: { text: string; only?: string[] };
}

interface QrContent {
  only?: string[];
  account: VaultRecord['account'];
}

/** What the QR code could hold, the fullest first. Passkeys are left out first, then the account, then the kits' slot. */
function possibleContents({ account, slots }: VaultRecord): QrContent[] {
  const hasSlot = (kind: string): boolean => slots.some((slot) => slot.kind === kind);
  // Without a vault code, leaving slots out could leave nothing that opens.
  if (!hasSlot('code')) return [{ account }];
  const codesAndKits = ['code', 'shares'].filter(hasSlot);
  return [
    { account },
    { only: codesAndKits, account },
    { only: codesAndKits, account: null },
    { only: ['code'], account },
    { only: ['code'], account: null },
  ];
}

/** `capacity` is that of a QR code, in characters. The holders' names are shortened before anything is left out. */
export function sheetText(record: VaultRecord, capacity: number): SheetText {
  for (const { only, account } of possibleContents(record)) {
    for (const nameLength of NAME_LENGTHS) {
      const shortened = withShortHolders(record, nameLength);
      const slots = shortened.slots.filter(({ kind }) => only?.includes(kind) ?? true);
      const qrText = recordText({ ...shortened, account, slots }, 0);
      if (qrText.length <= capacity) return { text: recordText(shortened, 0), qr: { text: qrText, only } };
    }
  }
  return { text: recordText(record, 0) };
}
