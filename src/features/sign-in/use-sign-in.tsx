import { useState, type ReactNode } from 'react';
import type { FirstStep } from '../../api/shapes.ts';
import { rememberNext } from '../../session/next-across-mail.ts';
import { announceSignIn } from '../../session/session.ts';
import { useGoTo } from '../../shared/next.ts';
import { SecondStep } from './second-step.tsx';

interface SignIn {
  /** Takes the answer to a password or a sign-in link. */
  proceed: (answer: FirstStep) => void;
  /** To show in place of the first step, while a code is due. */
  secondStep: ReactNode;
}

export function useSignIn(next: string | null): SignIn {
  const [mfaToken, setMfaToken] = useState<string>();
  const goTo = useGoTo();

  function finish(): void {
    rememberNext(null);
    announceSignIn();
    goTo(next);
  }
  return {
    proceed: (answer) => (answer.mfaRequired ? setMfaToken(answer.mfaToken ?? '') : finish()),
    secondStep: mfaToken !== undefined && (
      <SecondStep mfaToken={mfaToken} next={next} onDone={finish} onRestart={() => setMfaToken(undefined)} />
    ),
  };
}
