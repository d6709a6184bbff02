import type { ReactNode } from 'react';
import { Steps } from '../../ui/steps.tsx';

export const STEP = { details: 1, passkey: 2, codes: 3, finish: 4 };
const NAMES = ['Your details', 'Passkey', 'Vault codes', 'Finish'];

export function Progress({ step }: { step: number }): ReactNode {
  return <Steps names={NAMES} at={step - 1} />;
}
