import { TOTP } from 'otpauth';
import { REFUSALS } from '../../src/api/errors.ts';
import { firstStep } from '../../src/api/shapes.ts';
import { readAccount } from './account.ts';
import { call, expectRefusal, send } from './calls.ts';
import { runSteps } from './findings.ts';
import type { Visitor } from './visitor.ts';
import type { Throwaway } from './walk-sign-in.ts';

/** The code of a moment long past, which is well formed and wrong. */
const wrongCode = (totp: TOTP): string => totp.generate({ timestamp: 1 });

async function checkAccountShows(visitor: Visitor, route: 'confirmTotp' | 'disableTotp', isOn: boolean): Promise<void> {
  const account = await runSteps(() => readAccount(visitor));
  if (account?.mfaEnabled === !isOn)
    visitor.findings.recordFailure(route, `The account’s mfaEnabled is ${!isOn} afterwards.`);
}

async function turnOn(visitor: Visitor): Promise<TOTP> {
  const { secret } = await call(visitor, 'enrollTotp');
  if (!/^[a-z2-7]+=*$/i.test(secret))
    throw visitor.findings.recordFailure('enrollTotp', 'The answer’s secret is not Base32.');
  const totp = new TOTP({ secret });
  const refusal = { what: 'A wrong code', statuses: REFUSALS.wrongSetUpCode };
  await expectRefusal(visitor, 'confirmTotp', { body: { code: wrongCode(totp) } }, refusal);
  await call(visitor, 'confirmTotp', { body: { code: totp.generate() } });
  await checkAccountShows(visitor, 'confirmTotp', true);
  return totp;
}

async function signInWithBackupCode(visitor: Visitor, org: Throwaway, totp: TOTP, codes: string[]): Promise<void> {
  const [code = '', secondCode = ''] = codes;
  const { json } = await send(visitor, 'login', { body: org.credentials });
  const { mfaRequired, mfaToken } = firstStep.safeParse(json).data ?? {};
  if (!mfaRequired || !mfaToken) {
    const problem = 'With two-step sign-in on, login must succeed with mfaRequired and mfaToken.';
    throw visitor.findings.recordFailure('loginMfa', problem);
  }
  const wrong = { what: 'A wrong code', statuses: REFUSALS.wrongSignInCode };
  await expectRefusal(visitor, 'loginMfa', { body: { mfaToken, code: wrongCode(totp) } }, wrong);
  await call(visitor, 'loginMfa', { body: { mfaToken, code } });
  const usedToken = { what: 'An mfaToken that is used already', statuses: REFUSALS.endedSignIn };
  await expectRefusal(visitor, 'loginMfa', { body: { mfaToken, code: secondCode } }, usedToken);
}

/** Turns two-step sign-in on, signs in with it, and turns it off. */
export async function walkTwoStep(visitor: Visitor, org: Throwaway): Promise<void> {
  const totp = await turnOn(visitor);
  const { recoveryCodes } = await call(visitor, 'regenerateRecoveryCodes');
  // This is done in another browser, so that the first stays signed in whatever happens.
  await runSteps(() => signInWithBackupCode(visitor.inAnotherBrowser(), org, totp, recoveryCodes));
  await call(visitor, 'disableTotp');
  await checkAccountShows(visitor, 'disableTotp', false);
}
