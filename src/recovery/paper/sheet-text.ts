import { recordText, type VaultRecord } from '../../vault/format.ts';
import { NAME_LENGTHS, withShortHolders } from './short-names.ts';

export interface SheetText {
  /** Has every slot. */
  text: string;
  /** Absent where nothing fits. `only` names the kinds of slot that it keeps, where it cannot keep all. */
  qr?: { text: string; only?: string[] };
}

/** To fit one QR code, the holders' names are cut first. Then passkeys go, then the account's labels, and last the kits' slot. */
export function sheetText(record: VaultRecord, capacity: number): SheetText {
  const has = (kind: string): boolean => record.slots.some((slot) => slot.kind === kind);
  const lesser = [['code', 'shares'].filter(has), ['code']].flatMap((only) => [
    { only, account: record.account },
    { only, account: null },
  ]);
  for (const { only, account } of [{ only: undefined, account: record.account }, ...(has('code') ? lesser : [])]) {
    for (const length of NAME_LENGTHS) {
      const short = withShortHolders(record, length);
      const slots = short.slots.filter(({ kind }) => only?.includes(kind) ?? true);
      const text = recordText({ ...short, account, slots }, 0);
      if (text.length <= capacity) return { text: recordText(short, 0), qr: { text, only } };
    }
  }
  return { text: recordText(record, 0) };
}
