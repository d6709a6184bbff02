import { useState, type ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { Muted, Row, Stack, type Children } from '../../ui/layout.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useAction } from '../../ui/use-action.ts';
import type { VaultRecord } from '../../vault/format.ts';
import styles from './comparison-page.module.css';
import { leftOutByDefault, partsOnlyIn, recordToStore, type Addition, type Comparison } from './comparison.ts';
import type { Origin } from './opened-copy.ts';
import { PartName } from './part-name.tsx';

interface ReplacePageProps extends Children {
  origin: Origin;
  onReplace: () => Promise<void>;
  onKeep: () => void;
}

/** Asks whether to replace the stored keys. Its children say what that would change. */
export function ReplacePage({ origin, onReplace, onKeep, children }: ReplacePageProps): ReactNode {
  const replace = useAction(onReplace);
  const difference = origin === 'shares' ? 'going on gives them new vault codes' : 'its copy differs from the file';
  return (
    <Page
      title="Replace the keys in this browser?"
      lead={`This browser already has this organisation’s keys, and ${difference}. You keep control of your contract either way.`}
    >
      {children}
      <Failure error={replace.error} />
      <Row>
        <Button variant="primary" onClick={onKeep}>
          Keep what is here
        </Button>
        <Button variant="danger" disabled={replace.pending} onClick={() => replace.run()}>
          {origin === 'shares' ? 'Go on with new codes' : 'Replace with the file'}
        </Button>
      </Row>
    </Page>
  );
}

function Losses({ stored, result }: { stored: VaultRecord; result: VaultRecord }): ReactNode {
  const parts = partsOnlyIn(stored, result);
  if (parts.length === 0) return <p>You would keep all that is stored here.</p>;
  return (
    <Notice tone="warn" title="These would go, and the rest stays">
      <ul>
        {parts.map((part, index) => (
          <li key={index}>
            <PartName part={part} record={stored} />
          </li>
        ))}
      </ul>
    </Notice>
  );
}

const WHY_REQUIRED: Record<NonNullable<Addition['requiredBecause']>, string> = {
  'it opened the copy': 'This cannot be left out, because it is what you opened the file with.',
  'nothing here can replace it': 'This cannot be left out, because what is stored here does not work with this copy.',
};

interface ChoiceProps {
  addition: Addition;
  record: VaultRecord;
  isTaken: boolean;
  onToggle: () => void;
}

function Choice({ addition: { part, requiredBecause }, record, isTaken, onToggle }: ChoiceProps): ReactNode {
  return (
    <Stack tight>
      <label className={styles.choice}>
        <input type="checkbox" checked={isTaken} disabled={requiredBecause !== undefined} onChange={onToggle} />
        <span>
          <PartName part={part} record={record} />
        </span>
      </label>
      {requiredBecause && <Muted>{WHY_REQUIRED[requiredBecause]}</Muted>}
    </Stack>
  );
}

interface ComparisonPageProps extends Partial<Children> {
  origin: Origin;
  comparison: Comparison;
  onReplace: (record: VaultRecord) => Promise<void>;
  onKeep: () => void;
}

export function ComparisonPage({ origin, comparison, onReplace, onKeep, children }: ComparisonPageProps): ReactNode {
  const [leftOut, setLeftOut] = useState(() => leftOutByDefault(comparison));
  const result = recordToStore(comparison, leftOut);
  const returning = comparison.additions.filter(({ isNew }) => !isNew);
  const newer = comparison.additions.filter(({ isNew }) => isNew);

  function choiceFor(addition: Addition, index: number): ReactNode {
    const { part } = addition;
    const isTaken = !leftOut.includes(part);
    const toggle = (): void => setLeftOut(isTaken ? [...leftOut, part] : leftOut.filter((other) => other !== part));
    return <Choice key={index} addition={addition} record={comparison.incoming} isTaken={isTaken} onToggle={toggle} />;
  }

  return (
    <ReplacePage origin={origin} onReplace={() => onReplace(result)} onKeep={onKeep}>
      {children}
      {returning.length > 0 && (
        <Stack tight>
          <h2>These would come back</h2>
          <Muted>
            This browser does not have them, perhaps because they were removed or replaced on purpose. Only what is
            ticked comes back.
          </Muted>
          {returning.map(choiceFor)}
        </Stack>
      )}
      {newer.length > 0 && (
        <Stack tight>
          <h2>These would be added</h2>
          <Muted>They are newer than what this browser has.</Muted>
          {newer.map(choiceFor)}
        </Stack>
      )}
      <div aria-live="polite">
        <Losses stored={comparison.stored} result={result} />
      </div>
    </ReplacePage>
  );
}
