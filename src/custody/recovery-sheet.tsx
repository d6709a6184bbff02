import type { ReactNode } from 'react';
import { printedLines } from '../recovery/paper/printed-lines.ts';
import { sheetText } from '../recovery/paper/sheet-text.ts';
import { QR_CAPACITY } from '../ui/qr-code.tsx';
import { formatTime, Name } from '../ui/text.tsx';
import { fingerprint, type VaultRecord } from '../vault/format.ts';
import { PrintedRecord } from './printed-record.tsx';

/** As large as leaves room for the text on one page of A4 or US Letter, so that a poorer photo will do. */
function qrWidth(text: string): string {
  return `${Math.min(Math.max(205 - printedLines(text).length * 3.2, 125), 160)}mm`;
}

/** The encrypted record on paper. It never carries a vault code. */
export function RecoverySheet({ record }: { record: VaultRecord }): ReactNode {
  const { text, qr } = sheetText(record, QR_CAPACITY);
  return (
    <>
      <h1>WitniumChain recovery sheet</h1>
      <p>
        <Name>{record.account?.orgName ?? record.account?.email ?? ''}</Name> · owner key{' '}
        <code>{fingerprint(record.ownerPublicKey)}</code> · as of {formatTime(record.created)}
      </p>
      <p>
        This is your encrypted key record. To recover, take a photo of this page or scan it, and give the picture to
        Restore or to recover.html, with one of your vault codes. Keep the codes somewhere else.
        {qr?.only &&
          ` To fit, the QR code opens with a vault code${qr.only.includes('shares') ? ' or your team’s kits' : ''} only. The text below it has everything.`}
        {!qr && ' This record is too long for a QR code.'}
      </p>
      <PrintedRecord text={text} qrText={qr?.text} qrWidth={qrWidth(text)} />
    </>
  );
}
