import { CircleCheck, CircleQuestionMark, CircleX } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { CopyButton } from '../../ui/copy-button.tsx';
import { FileName } from '../../ui/file-name.tsx';
import { Details, Fact, Facts, Muted, Stack, type Children } from '../../ui/layout.tsx';
import { SignatureDetails } from '../../ui/signature-details.tsx';
import { WHAT_A_PICKER_HIDES } from '../../witnessing/folders/hidden-by-browser.ts';
import type { Report } from '../../witnessing/verdicts/report.ts';
import { WHAT_A_WITNESS_IS } from '../../witnessing/words.ts';
import styles from './check.module.css';
import { FileResults } from './file-results.tsx';
import type { Chosen } from './run-check.ts';

const ICONS = { passed: CircleCheck, 'not-passed': CircleX, unchecked: CircleQuestionMark };
const KIND_NAMES = { file: 'File', folder: 'Folder', fingerprint: 'Fingerprint' };

/** Sets each Witnium ID and each quoted name apart, so that a browser's translator leaves it alone. */
function withNamesKept(text: string): ReactNode {
  return text.split(/(0x[0-9a-f]{40}|“[^”]*”)/).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <bdi key={index} translate="no">
        {part}
      </bdi>
    ),
  );
}

function Organisation({ contract, isExpected }: { contract: string; isExpected: boolean }): ReactNode {
  return (
    <Fact name="Witnium ID">
      <code translate="no">{contract}</code>
      <Muted>
        {isExpected
          ? 'It is the ID that you expected.'
          : 'It says whose witness this is. Compare it with the ID that the organisation itself gives you.'}{' '}
        <CopyButton text={contract} what="ID" variant="link" isWhatShown />
      </Muted>
    </Fact>
  );
}

interface Props extends Children {
  report: Report;
  chosen: Chosen;
  isContractExpected: boolean;
}

/** Stands in for the page's heading. Its children follow the verdict itself. */
export function Verdict({ report, chosen, isContractExpected, children }: Props): ReactNode {
  const { outcome, title, text, cause, notes, limits, files, contract, witness } = report;
  const Icon = ICONS[outcome];
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, []);
  return (
    <Stack>
      <div className={styles.answer} role={outcome === 'passed' ? 'status' : 'alert'}>
        <Stack>
          <div className={styles.verdict} data-outcome={outcome}>
            <h1 ref={heading} tabIndex={-1}>
              <Icon />
              {title}
            </h1>{' '}
            <p>{withNamesKept(text)}</p> {cause && <p className={styles.cause}>{withNamesKept(cause)}</p>}
          </div>
          <Facts>
            <Fact name={KIND_NAMES[chosen.kind]}>
              <FileName>{chosen.name}</FileName>
            </Fact>
            {contract && <Organisation contract={contract} isExpected={isContractExpected} />}
          </Facts>
          {children}
        </Stack>
      </div>
      {notes.map((note) => (
        <p key={note}>{note}</p>
      ))}
      <Muted>{WHAT_A_WITNESS_IS}</Muted>
      <Stack tight>
        {limits.length > 0 && (
          <Details summary="What this does and does not prove">
            {limits.map((limit) => (
              <p key={limit}>{limit}</p>
            ))}
          </Details>
        )}
        {chosen.kind === 'folder' && (
          <Details summary="What a browser can miss in a folder">
            <p>{WHAT_A_PICKER_HIDES}</p>
          </Details>
        )}
        {witness && <SignatureDetails witness={witness} />}
      </Stack>
      {files.length > 0 && <FileResults files={files} />}
    </Stack>
  );
}
