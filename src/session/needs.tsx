import type { ReactNode } from 'react';
import { isUnsupported } from '../api/errors.ts';
import { missingMembersError, type FeatureName } from '../api/shapes.ts';
import { Details } from '../ui/layout.tsx';
import { Notice } from '../ui/notice.tsx';
import { useAccount } from './session.ts';

interface Props {
  feature: FeatureName;
  /** What the admin cannot do without it, as a sentence. */
  unavailableTitle: string;
  children?: ReactNode;
}

/** Shows its children where the account has every member that the feature needs, and otherwise says why it is off. */
export function Needs({ feature, unavailableTitle, children }: Props): ReactNode {
  const error = missingMembersError(useAccount(), feature);
  if (!error) return children;
  // For any other failure, the frame already says that the account could not be loaded.
  if (!isUnsupported(error)) return null;
  return (
    <Notice tone="info" title={unavailableTitle}>
      This Witnium server does not tell the dashboard all that it needs for that. Your keys are not affected.
      <Details>{error.details}</Details>
    </Notice>
  );
}
