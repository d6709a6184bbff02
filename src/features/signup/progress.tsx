import type { ReactNode } from 'react';
import { Steps } from '../../ui/steps.tsx';

const NAMES = ['Your details', 'Passkey', 'Vault codes', 'Recovery file', 'Email'];

export function Progress({ step }: { step: number }): ReactNode {
  return <Steps names={NAMES} at={step - 1} />;
}
