import type { ReactNode } from 'react';
import { HolderNames } from '../../../custody/holder-names.tsx';
import { orgNameOf } from '../../../custody/org-name.ts';
import printed from '../../../custody/printed-record.module.css';
import { printedKitText, type Kit } from '../../../recovery/paper/kit.ts';
import { printedLines } from '../../../recovery/paper/printed-lines.ts';
import { inert } from '../../../lib/inert.ts';
import { QrCode } from '../../../ui/qr-code.tsx';
import { formatTime, Name } from '../../../ui/text.tsx';
import { fingerprint } from '../../../vault/format.ts';
import styles from './kit-sheet.module.css';

/** One holder's page. Its QR code carries the share too, so that photos of enough kits need nothing else. */
export function KitSheet({ kit }: { kit: Kit }): ReactNode {
  const { record, slot, number, holder, share, steps } = kit;
  const text = printedKitText(kit);
  // Long names are set smaller, so that the kit still fits on one page.
  const hasLongNames = slot.holders.join().length > 250;
  return (
    <div className={styles.kit}>
      <h1>WitniumChain team recovery kit</h1>
      <h2>
        For <Name>{holder}</Name>
      </h2>
      <p>
        <Name>{inert(orgNameOf(record), 60)}</Name> · owner key{' '}
        <code translate="no">{fingerprint(record.ownerPublicKey)}</code> · kit {number}, made {formatTime(slot.created)}
      </p>
      <p>
        This kit helps to bring back the organisation’s keys if they are lost. Alone it opens nothing.{' '}
        <strong>
          Any {slot.threshold} of the {slot.holders.length} holders together can open the keys, for good.
        </strong>
      </p>
      <p className={hasLongNames ? styles.crowded : undefined}>
        Other holders: <HolderNames holders={slot.holders.filter((_, index) => index !== number - 1)} />.
      </p>
      <p className={styles.share}>
        Your share is secret, and so is a photo of this page.
        <br />
        <code translate="no">{share}</code>
      </p>
      <div className={styles.beside}>
        <QrCode text={text} label="The encrypted record and your share" width="114mm" />
        <div>
          <h2>If the keys are lost</h2>
          <ol>
            {steps.map((step) => (
              <li key={step}>{step}</li>
            ))}
          </ol>
        </div>
      </div>
      <div className={printed.record} translate="no">
        <pre>
          {printedLines(text).map((line, index) => (
            <span key={index}>{line}</span>
          ))}
        </pre>
      </div>
    </div>
  );
}
