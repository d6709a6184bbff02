import { useState, type ReactNode } from 'react';
import { client } from '../../api/client.ts';
import { dropEarlyRequests } from '../../api/early-requests.ts';
import { ApiError, refusedWith } from '../../api/errors.ts';
import type { FirstStep } from '../../api/shapes.ts';
import { rememberNext } from '../../session/next-across-mail.ts';
import { announceSignIn } from '../../session/session.ts';
import { ALLOW_SITE_DATA } from '../../session/site-data.ts';
import { useGoTo } from '../../shared/use-next.ts';
import { ifInTime } from '../../shared/wait.ts';
import { SecondStep } from './second-step.tsx';

interface SignIn {
  /** Takes the request that sends a password or a sign-in link. */
  proceed: (request: Promise<FirstStep>) => Promise<void>;
  /** To show in place of the first step, while a code is due. */
  secondStep: ReactNode;
}

/** True only on Witnium's word. An account that is slow, missing or unreadable does not hold a sign-in up. */
async function isStillSignedOut(): Promise<boolean> {
  dropEarlyRequests();
  const asking = client.getAccount().then(
    () => false,
    (error: unknown) => refusedWith(error, 401),
  );
  return (await ifInTime(asking, 2000)) === true;
}

export function useSignIn(next: string | null): SignIn {
  const [mfaToken, setMfaToken] = useState<string>();
  const goTo = useGoTo();

  async function finish(unreadable?: ApiError): Promise<void> {
    if (await isStillSignedOut()) {
      throw (
        unreadable ?? new Error(`Witnium let you in, but this browser did not keep the sign-in. ${ALLOW_SITE_DATA}`)
      );
    }
    rememberNext(null);
    announceSignIn();
    goTo(next);
  }

  return {
    proceed: (request) =>
      request.then(
        (answer) => (answer.mfaRequired ? setMfaToken(answer.mfaToken ?? '') : finish()),
        // An answer of another shape may have set the cookie all the same.
        (error: unknown) =>
          error instanceof ApiError && error.failure === 'malformed' ? finish(error) : Promise.reject(error),
      ),
    secondStep: mfaToken !== undefined && (
      <SecondStep mfaToken={mfaToken} next={next} onDone={finish} onRestart={() => setMfaToken(undefined)} />
    ),
  };
}
