import type { ReactNode } from 'react';
import { printedLines } from '../recovery/paper/printed-lines.ts';
import { QR_CAPACITY, QrCode } from '../ui/qr-code.tsx';
import styles from './printed-record.module.css';

interface Props {
  /** Compact JSON in ASCII, as `recordText(record, 0)` writes it. */
  text: string;
  /** What the QR code holds, if that is less than the text. No code is drawn if it is longer than `QR_CAPACITY`. */
  qrText?: string;
  /** A larger code can be read from a poorer photo. */
  qrWidth?: string;
}

/** A record on paper, twice: as a QR code, and as lines of text. Restore reads either. */
export function PrintedRecord({ text, qrText = text, qrWidth = '125mm' }: Props): ReactNode {
  return (
    <div className={styles.record} translate="no">
      {qrText.length <= QR_CAPACITY && <QrCode text={qrText} label="The encrypted record" width={qrWidth} />}
      <pre>
        {printedLines(text).map((line, index) => (
          <span key={index}>{line}</span>
        ))}
      </pre>
    </div>
  );
}
