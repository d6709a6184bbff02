import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { newKeyPair, type KeyPair } from '../../sandbox/chain/ed25519.ts';
import { isRefusal, REFUSALS } from '../../src/api/errors.ts';
import { parseAccount } from '../../src/api/shapes.ts';
import { call, callForJson, expectRefusal, parseAnswerOrFail, send, urlOf } from './calls.ts';
import { describeOutcome, isRouteMissing } from './replies.ts';
import type { Visitor } from './visitor.ts';

/** The organisation that doctor makes. Its password and keys exist only here, and end with the process. */
export interface Throwaway {
  credentials: { email: string; password: string };
  owner: KeyPair;
  signing: KeyPair;
  address: string;
  verifyToken: string | undefined;
}

export const THROWAWAY_NAME = 'Throwaway of the dashboard’s doctor';

const randomPassword = (): string => randomBytes(24).toString('base64url');

export async function createThrowaway(visitor: Visitor, email: string): Promise<Throwaway> {
  const owner = newKeyPair();
  const signing = newKeyPair();
  const password = randomPassword();
  const json = await callForJson(visitor, 'createOrg', {
    body: {
      orgName: THROWAWAY_NAME,
      adminEmail: email,
      adminPassword: password,
      ownerPublicKey: owner.publicKey,
      initialSigningPublicKey: signing.publicKey,
    },
  });
  const address = parseAnswerOrFail(visitor, 'createOrg', json).contractAddress;
  const verifyToken = z.object({ emailVerifyToken: z.string() }).safeParse(json).data?.emailVerifyToken;
  return { credentials: { email, password }, owner, signing, address, verifyToken };
}

async function verifyEmail(visitor: Visitor, { credentials, verifyToken: token }: Throwaway): Promise<void> {
  if (!token) {
    throw visitor.findings.recordUnchecked(
      'verifyEmail',
      'signup gave no emailVerifyToken, and doctor cannot read mail',
    );
  }
  const unverified = { what: 'An address that is not verified', statuses: REFUSALS.unverifiedEmail };
  await expectRefusal(visitor, 'login', { body: credentials }, unverified);
  await call(visitor, 'verifyEmail', { query: { token } });
  const usedLink = { what: 'A link that is used already', statuses: REFUSALS.deadLink };
  await expectRefusal(visitor, 'verifyEmail', { query: { token } }, usedLink);
}

export async function signIn(visitor: Visitor, org: Throwaway): Promise<true> {
  await verifyEmail(visitor, org);
  const body = { ...org.credentials, password: randomPassword() };
  await expectRefusal(visitor, 'login', { body }, { what: 'A wrong password', statuses: REFUSALS.wrongPassword });
  await call(visitor, 'login', { body: org.credentials });
  const hasCookie = visitor.jar.headerFor(urlOf(visitor, 'getAccount')) !== '';
  if (!hasCookie) throw visitor.findings.recordFailure('login', 'It set no session cookie.');
  return true;
}

export async function signOut(visitor: Visitor): Promise<void> {
  const { findings } = visitor;
  await call(visitor, 'logout');
  // If Clear-Site-Data came, the visitor has recorded a failure, which this does not replace.
  findings.recordWorking('storage');

  const account = await send(visitor, 'getAccount');
  const stillShowsAccount = parseAccount(account.json).loadError === undefined;
  if (stillShowsAccount) {
    findings.recordFailure('logout', 'The session still works afterwards.');
  } else if (isRouteMissing(account)) {
    findings.recordPartlyChecked('logout', 'no account route shows whether the session ended');
  } else if (!isRefusal(account.error, 'signedOut')) {
    findings.recordFailure(
      'logout',
      `Afterwards, the account must be refused with HTTP 401. ${describeOutcome(account)}`,
    );
  }
}
