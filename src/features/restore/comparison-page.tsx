import { useState, type ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { Muted, Row, Stack, type Children } from '../../ui/layout.tsx';
import { Failure, Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useAction } from '../../ui/use-action.ts';
import type { VaultRecord } from '../../vault/format.ts';
import styles from './comparison-page.module.css';
import {
  leftOutByDefault,
  partsOnlyIn,
  recordToStore,
  type Addition,
  type Comparison,
  type Part,
} from './comparison.ts';
import type { Origin } from './opened-copy.ts';
import { PartName } from './part-name.tsx';
import type { WorkingKey } from './working-key.ts';

interface ReplacePageProps extends Children {
  origin: Origin;
  /** Whether anything that is stored here would go. */
  destroys: boolean;
  onReplace: () => Promise<void>;
  onKeep: () => void;
}

/** Asks whether to replace the stored keys. Its children say what that would change. */
export function ReplacePage({ origin, destroys, onReplace, onKeep, children }: ReplacePageProps): ReactNode {
  const replace = useAction(onReplace);
  const difference = origin === 'shares' ? 'going on gives them new vault codes' : 'its copy differs from the file';
  return (
    <Page
      title="Replace the keys in this browser?"
      lead={`This browser already has this organisation’s keys, and ${difference}. You can approve agents either way.`}
    >
      {children}
      <Failure error={replace.error} />
      <Row>
        <Button variant={destroys ? 'destroy' : 'primary'} disabled={replace.pending} onClick={() => replace.run()}>
          {origin === 'shares' ? 'Go on with new codes' : 'Replace with the file'}
        </Button>
        <Button onClick={onKeep}>Keep what is here</Button>
      </Row>
    </Page>
  );
}

function Losses({ stored, parts }: { stored: VaultRecord; parts: Part[] }): ReactNode {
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

const ABOUT_SIGNING_KEY: Record<WorkingKey, string> = {
  stored: 'This browser’s key works, and the one in the file does not, so this browser keeps its own.',
  incoming: 'The key in the file works, and this browser’s does not.',
  undecided:
    'This browser keeps its own unless you tick this. A newer file can hold a revoked key: signed in, you are told if only one of them works.',
};

interface ChoiceProps {
  part: Part;
  record: VaultRecord;
  isTaken: boolean;
  /** Without it, the choice is not the admin's to change. */
  onToggle?: () => void;
  note?: string;
}

function Choice({ part, record, isTaken, onToggle, note }: ChoiceProps): ReactNode {
  return (
    <Stack tight>
      <label className={styles.choice}>
        <input type="checkbox" checked={isTaken} disabled={!onToggle} onChange={onToggle} />
        <span>
          <PartName part={part} record={record} />
        </span>
      </label>
      {note && <Muted>{note}</Muted>}
    </Stack>
  );
}

function Choices({ title, about, children }: { title: string; about: string; children: ReactNode[] }): ReactNode {
  if (children.length === 0) return null;
  return (
    <Stack tight>
      <h2>{title}</h2>
      <Muted>{about}</Muted>
      {children}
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
  const { stored, incoming, workingKey, additions, keepable } = comparison;
  const result = recordToStore(comparison, leftOut);
  const losses = partsOnlyIn(stored, result);
  const signingKey = additions.filter(({ part }) => part.kind === 'signing key');
  const waysIn = additions.filter(({ part }) => part.kind !== 'signing key');

  function choiceIn(record: VaultRecord): (addition: Addition, index: number) => ReactNode {
    return ({ part, requiredBecause }, index) => {
      const isTaken = !leftOut.includes(part);
      const isFixed = requiredBecause !== undefined || (part.kind === 'signing key' && workingKey === 'stored');
      const toggle = (): void => setLeftOut(isTaken ? [...leftOut, part] : leftOut.filter((other) => other !== part));
      const note = requiredBecause && WHY_REQUIRED[requiredBecause];
      return <Choice key={index} {...{ part, record, isTaken, note }} onToggle={isFixed ? undefined : toggle} />;
    };
  }

  return (
    <ReplacePage origin={origin} destroys={losses.length > 0} onReplace={() => onReplace(result)} onKeep={onKeep}>
      {children}
      <Choices
        title="These would come back"
        about="This browser does not have them, perhaps because they were removed or replaced on purpose. Only what is ticked comes back."
      >
        {waysIn.filter(({ isNew }) => !isNew).map(choiceIn(incoming))}
      </Choices>
      <Choices title="These would be added" about="They are newer than what this browser has.">
        {waysIn.filter(({ isNew }) => isNew).map(choiceIn(incoming))}
      </Choices>
      <Choices
        title="Only this browser has these"
        about="Tick what you want to keep, unless it was removed on purpose in another browser."
      >
        {keepable.map(choiceIn(stored))}
      </Choices>
      <Choices
        title="Use the file’s key?"
        about={signingKey[0]?.requiredBecause ? 'It differs from this browser’s.' : ABOUT_SIGNING_KEY[workingKey]}
      >
        {signingKey.map(choiceIn(incoming))}
      </Choices>
      <div aria-live="polite">
        <Losses stored={stored} parts={losses} />
      </div>
    </ReplacePage>
  );
}
