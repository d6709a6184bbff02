import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import styles from './code-list.module.css';
import { CopyButton } from './copy-button.tsx';
import { download } from './download.ts';
import { Row } from './layout.tsx';
import { PrintButton } from './print-button.tsx';

interface CodeListProps {
  codes: string[];
  /** The heading and lines that go with the codes in the file and on paper. */
  title: string;
  about: string[];
  /** Names both the download and the printed page. It has no extension. */
  fileName: string;
}

/** Shows codes with buttons to copy, download and print them. Its parent should call `useUnsavedSecrets`. */
export function CodeList({ codes, title, about, fileName }: CodeListProps): ReactNode {
  const areLong = codes.some((code) => code.length > 16);
  const list = (
    <ul className={`${styles.codes} ${areLong ? styles.long : styles.short}`} translate="no">
      {codes.map((code) => (
        <li key={code}>
          <code>{code}</code>
        </li>
      ))}
    </ul>
  );
  const fileText = [title, '', ...codes, '', ...about, ''].join('\r\n');
  return (
    <>
      {list}
      <Row>
        <CopyButton text={codes.join('\n')} what="codes" />
        <Button onClick={() => download(`${fileName}.txt`, fileText, 'text/plain')}>Download</Button>
        <PrintButton label="Print" documentTitle={fileName}>
          <h1>{title}</h1>
          {list}
          {about.map((line) => (
            <p key={line}>{line}</p>
          ))}
        </PrintButton>
      </Row>
    </>
  );
}
