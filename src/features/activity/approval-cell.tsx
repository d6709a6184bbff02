import type { ReactNode } from 'react';
import { approvalInWords, type Approval } from '../../contract/activity/activity-event.ts';
import { Muted } from '../../ui/layout.tsx';
import { Name } from '../../ui/text.tsx';

export function ApprovalCell({ approval }: { approval: Approval }): ReactNode {
  const words = approvalInWords(approval);
  if (approval === 'elsewhere' || approval === 'not-needed') return <Muted>{words}</Muted>;
  return typeof approval === 'string' ? words : <Name>{words}</Name>;
}
