// This page is public. It needs no account and no storage, and asks only the public witness route of its own origin.
import { useEffect, useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { Muted, Stack } from '../../ui/layout.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useLatestResult } from '../../ui/use-latest-result.ts';
import { prepareHashing } from '../../witnessing/fingerprints/hash-file.ts';
import styles from './check.module.css';
import { DropAnywhere } from './drop-anywhere.tsx';
import { EvidenceField } from './evidence-field.tsx';
import { whenReceiptComes, type Chosen } from './run-check.ts';
import { sortDropped, type Dropped } from './sort-dropped.ts';
import { SubjectFields } from './subject-fields.tsx';
import { useAnswer } from './use-answer.tsx';
import { useEvidence } from './use-evidence.ts';
import { useExpectedContract } from './use-expected-contract.tsx';

export function CheckPage(): ReactNode {
  const source = useEvidence();
  const { evidence } = source;
  const [chosen, setChosen] = useState<Chosen>();
  const expected = useExpectedContract();
  const sorting = useLatestResult<void>();
  const { verdict, status } = useAnswer({
    evidence: expected.error ? undefined : evidence,
    chosen,
    expectedContract: expected.address,
  });
  useEffect(() => prepareHashing(), []);

  function choose(next: Chosen | undefined): void {
    sorting.clear();
    setChosen(next);
  }

  function takeReceipt(file: File): void {
    sorting.clear();
    source.take(file);
    setChosen(whenReceiptComes(chosen));
  }

  function drop(dropped: Dropped): void {
    // No earlier verdict may stay on show meanwhile, or be taken for that of a drop that is refused.
    setChosen(undefined);
    sorting.start(async ({ signal }) => {
      const sorted = await sortDropped(dropped, evidence !== undefined);
      signal.throwIfAborted();
      if (sorted.evidence) source.take(sorted.evidence);
      setChosen(sorted.chosen ?? whenReceiptComes(chosen));
    });
  }

  const isReceiptNeeded = chosen && source.link === 'none' && source.fileName === null;
  return (
    <Stack>
      {verdict ?? (
        <Page
          title="Check a file or folder"
          lead="See whether Witnium has recorded exactly what you were sent. Drop it anywhere on this page. You need no account, and your files stay on your device."
        >
          {status}
          <Failure error={sorting.error ?? null} />
          {isReceiptNeeded && <Notice tone="info">Now choose its receipt, or open the link that came with it.</Notice>}
        </Page>
      )}
      {verdict && <h2 className={styles.again}>Check another</h2>}
      <EvidenceField {...source} take={takeReceipt} />
      <SubjectFields chosen={chosen} onChoose={choose} />
      {expected.field}
      <Muted>
        Do you have an account? <Link to="/login">Sign in</Link>
      </Muted>
      <DropAnywhere onDrop={drop} />
    </Stack>
  );
}
