// This page is public. It needs no account and no storage, and asks only the public witness route of its own origin.
import type { ReactNode } from 'react';
import { Muted } from '../../ui/layout.tsx';
import { Page } from '../../ui/page.tsx';
import { Answer } from './answer.tsx';
import { useEvidenceField } from './use-evidence-field.tsx';
import { useExpectedContract } from './use-expected-contract.tsx';
import { useSubjectFields } from './use-subject-fields.tsx';

export function CheckPage(): ReactNode {
  const { field: evidenceField, evidence, isRefused } = useEvidenceField();
  const { fields: subjectFields, subject } = useSubjectFields({ takesFolder: true });
  const expected = useExpectedContract();
  return (
    <Page
      title="Check a witnessed file"
      lead="See whether Witnium has recorded exactly this file or folder. You need no account."
    >
      {evidenceField}
      {subjectFields}
      {expected.field}
      {subject && !evidence && !isRefused && <Muted>Now choose its receipt.</Muted>}
      {subject && evidence && !expected.error && (
        <Answer evidence={evidence} subject={subject} expectedContract={expected.address} />
      )}
    </Page>
  );
}
