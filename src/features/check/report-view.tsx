import { useEffect, useRef, type ReactNode } from 'react';
import type { Report } from '../../witnessing/verdicts/report.ts';
import type { Subject } from '../../witnessing/verdicts/subject.ts';
import { Muted } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { HiddenByBrowser } from '../witnesses/hidden-by-browser.tsx';
import { SignatureDetails } from '../witnesses/witness/signature-details.tsx';
import { CheckedSubject } from './checked-subject.tsx';
import { FileResults } from './file-results.tsx';

const CONTRACT_ADDRESS = /(0x[0-9a-f]{40})/;

/** Sets each contract address as code, which a browser's translator leaves alone. */
function withAddressesAsCode(text: string): ReactNode {
  return text.split(CONTRACT_ADDRESS).map((part, index) =>
    CONTRACT_ADDRESS.test(part) ? (
      <code key={index} translate="no">
        {part}
      </code>
    ) : (
      part
    ),
  );
}

export function ReportView({ report, subject }: { report: Report; subject: Subject }): ReactNode {
  const { outcome, title, text, notes, files, witness } = report;
  const hasPassed = outcome === 'passed';
  const verdict = useRef<HTMLDivElement>(null);
  // On a small screen the verdict is below the fields, out of sight.
  useEffect(() => {
    verdict.current?.scrollIntoView({ block: 'nearest' });
  }, [report]);
  return (
    <>
      <div ref={verdict}>
        <Notice tone={hasPassed ? 'good' : 'bad'} title={hasPassed ? undefined : title}>
          {hasPassed && <strong>{title} </strong>}
          {withAddressesAsCode(text)} <CheckedSubject subject={subject} />
        </Notice>
      </div>
      {subject.kind === 'folder' && <HiddenByBrowser />}
      {notes.map((note) => (
        <Muted key={note}>{note}</Muted>
      ))}
      {files.length > 0 && <FileResults files={files} />}
      {witness && <SignatureDetails witness={witness} />}
    </>
  );
}
