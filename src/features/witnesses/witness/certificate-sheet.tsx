// A certificate is handed to outsiders, so it names the signer by key alone. Labels are private to the organisation.
import { useState, type ReactNode } from 'react';
import type { Witness } from '../../../api/shapes.ts';
import { Fact, type Children } from '../../../ui/layout.tsx';
import { QrCode } from '../../../ui/qr-code.tsx';
import { Name } from '../../../ui/text.tsx';
import { checkLink } from '../../../witnessing/receipts/check-link.ts';
import { formatInstant, formatUtc, WHAT_A_WITNESS_IS } from '../../../witnessing/words.ts';
import styles from './certificate.module.css';

interface Props extends Children {
  contract: string;
  witness: Witness;
  orgName: string | undefined;
  title: string;
  /** Completes "… on the date". */
  statement: string;
  fingerprintName: string;
  /** The last step of checking. */
  howToCheck: string;
  limits: string;
}

/** Copying from a PDF drops a hyphen that ends a line, so this link breaks only between its parameters. */
function PrintedLink({ url }: { url: string }): ReactNode {
  return (
    <a className={styles.link} href={url} translate="no">
      {url.split(/(?=[?&])/).map((part) => (
        <code key={part}>{part}</code>
      ))}
    </a>
  );
}

/** What both certificates share. Its children are the first facts, and say what was witnessed. */
export function CertificateSheet(props: Props): ReactNode {
  const { contract, witness, orgName, title, statement, fingerprintName, howToCheck, limits, children } = props;
  const [printedAt] = useState(() => new Date());
  const link = checkLink(contract, witness.id);
  const codes = {
    'Organisation’s Witnium ID': contract,
    [fingerprintName]: witness.dataHash,
    'Signing key': witness.signerPublicKey,
    'Witness number': witness.id,
  };
  return (
    <article className={styles.sheet}>
      <header>
        <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={24} height={24} />
        <strong>WitniumChain</strong>
        <span>Printed on {printedAt.toLocaleDateString(undefined, { dateStyle: 'long' })}</span>
      </header>
      <h1>{title}</h1>
      <p className={styles.statement}>
        {statement} on <strong>{formatInstant(witness.createdAt)}</strong>.
      </p>
      <dl>
        {children}
        <Fact name="Time in UTC">{formatUtc(witness.createdAt)}</Fact>
        {orgName && (
          <Fact name="Presented by">
            <Name>{orgName}</Name>
          </Fact>
        )}
        {Object.entries(codes).map(([name, code]) => (
          <Fact key={name} name={name}>
            <code translate="no">{code}</code>
          </Fact>
        ))}
      </dl>
      <section>
        <h2>Check it yourself</h2>
        <div className={styles.steps}>
          <ol>
            <li>Scan the code or open the link, and make sure that the address is Witnium’s.</li>
            <li>{howToCheck} You need no account, and your copy stays on your device.</li>
            <li>Compare the Witnium ID on that page with the one that the organisation gives you.</li>
          </ol>
          <QrCode text={link} label="The link to check this witness" width="40mm" />
        </div>
        <PrintedLink url={link} />
      </section>
      <footer>
        {WHAT_A_WITNESS_IS} {limits} The proof is the check above, since anyone can print a page like this. The names on
        this page are not part of the witness.
      </footer>
    </article>
  );
}
