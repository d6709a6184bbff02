import { useState, type ReactNode } from 'react';
import { client, dropEarlyRequests } from '../../api/client.ts';
import { ApiError, isRefusal } from '../../api/errors.ts';
import type { FirstStep } from '../../api/shapes.ts';
import { forgetUnverified } from '../../session/awaited-email.ts';
import { rememberNext } from '../../session/next-across-mail.ts';
import { announceSignIn } from '../../session/session.ts';
import { ALLOW_SITE_DATA } from '../../session/site-data.ts';
import { useGoTo } from '../../lib/use-next.ts';
import { ifInTime } from '../../lib/wait.ts';
import { SecondStep } from './second-step.tsx';

interface SignIn {
  /** Takes the request that sends a password or a sign-in link. */
  proceed: (request: Promise<FirstStep>) => Promise<void>;
  /** The form for the second step, to show in place of the first while the server waits for a code. */
  secondStep: ReactNode;
  /** Set once the sign-in has succeeded, and the next page is on its way. */
  isFinished: boolean;
}

const ACCOUNT_WAIT_MS = 2000;
const NOT_SIGNED_IN = `Witnium accepted that, but you are not signed in. Either it wants a step that this dashboard does not know, or this browser did not keep the sign-in. ${ALLOW_SITE_DATA}`;

/** True only if Witnium says so. An account route that is slow, missing or unreadable does not hold a sign-in up. */
async function isStillSignedOut(): Promise<boolean> {
  dropEarlyRequests();
  const isRefused = client.getAccount().then(
    () => false,
    (error: unknown) => isRefusal(error, 'signedOut'),
  );
  return (await ifInTime(isRefused, ACCOUNT_WAIT_MS)) === true;
}

export function useSignIn(next: string | null): SignIn {
  const [mfaToken, setMfaToken] = useState<string>();
  const [isFinished, setFinished] = useState(false);
  const goTo = useGoTo();

  async function finish(errorIfSignedOut: Error = new Error(NOT_SIGNED_IN)): Promise<void> {
    if (await isStillSignedOut()) throw errorIfSignedOut;
    setFinished(true);
    rememberNext(null);
    forgetUnverified();
    announceSignIn();
    goTo(next);
  }

  async function proceed(request: Promise<FirstStep>): Promise<void> {
    let answer: FirstStep;
    try {
      answer = await request;
    } catch (error) {
      // An answer that cannot be read may have set the cookie all the same.
      if (error instanceof ApiError && error.failure === 'malformed') return finish(error);
      throw error;
    }
    if (answer.mfaRequired) setMfaToken(answer.mfaToken ?? '');
    else await finish();
  }

  const secondStep = mfaToken !== undefined && (
    <SecondStep mfaToken={mfaToken} next={next} onDone={finish} onRestart={() => setMfaToken(undefined)} />
  );
  return { proceed, secondStep, isFinished };
}
