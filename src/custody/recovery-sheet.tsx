import type { ReactNode } from 'react';
import { printedLines } from '../recovery/paper/printed-lines.ts';
import { sheetText } from '../recovery/paper/sheet-text.ts';
import { QR_CAPACITY } from '../ui/qr-code.tsx';
import { formatTime, Name } from '../ui/text.tsx';
import { fingerprint, type VaultRecord } from '../vault/format.ts';
import { orgNameOf } from './org-name.ts';
import { PrintedRecord } from './printed-record.tsx';

/** On one page of A4 or US Letter, this much height is left for the QR code and the record's text together. */
const FREE_HEIGHT_MM = 205;
const LINE_HEIGHT_MM = 3.2;
const MIN_QR_MM = 125;
const MAX_QR_MM = 160;

/** The QR code is as large as the page allows, so that a poorer photo will do. */
function qrWidth(text: string): string {
  const room = FREE_HEIGHT_MM - printedLines(text).length * LINE_HEIGHT_MM;
  return `${Math.min(Math.max(room, MIN_QR_MM), MAX_QR_MM)}mm`;
}

/** The encrypted record on paper. It never carries a vault code. */
export function RecoverySheet({ record }: { record: VaultRecord }): ReactNode {
  const { text, qr } = sheetText(record, QR_CAPACITY);
  return (
    <>
      <h1>WitniumChain recovery sheet</h1>
      <p>
        <Name>{orgNameOf(record)}</Name> · owner key <code>{fingerprint(record.ownerPublicKey)}</code> · as of{' '}
        {formatTime(record.created)}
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
