import { randomBytes } from 'node:crypto';
import { TOTP } from 'otpauth';
import { z } from 'zod';
import { newKeyPair, type KeyPair } from '../../sandbox/chain/ed25519.ts';
import { routes } from '../../src/api/routes.ts';
import { jsonOf } from '../request.ts';
import { call, callForJson, readAnswer, urlOf } from './calls.ts';
import type { Visitor } from './visitor.ts';

/** Its password and keys exist only here, and end with the process. */
export interface Throwaway {
  credentials: { email: string; password: string };
  owner: KeyPair;
  signing: KeyPair;
  address: string;
  verifyToken: string | undefined;
}

export const THROWAWAY_NAME = 'Throwaway of witnium-dashboard doctor';

export async function createThrowaway(visitor: Visitor, email: string): Promise<Throwaway> {
  const [owner, signing, password] = [newKeyPair(), newKeyPair(), randomBytes(24).toString('base64url')];
  const json = await callForJson(visitor, 'createOrg', {
    body: {
      orgName: THROWAWAY_NAME,
      adminEmail: email,
      adminPassword: password,
      ownerPublicKey: owner.publicKey,
      initialSigningPublicKey: signing.publicKey,
    },
  });
  const address = readAnswer(visitor, 'createOrg', json).contractAddress;
  const verifyToken = z.object({ emailVerifyToken: z.string() }).safeParse(json).data?.emailVerifyToken;
  return { credentials: { email, password }, owner, signing, address, verifyToken };
}

export async function signIn(visitor: Visitor, { credentials, verifyToken: token }: Throwaway): Promise<true> {
  if (!token)
    throw visitor.findings.unchecked('verifyEmail', 'signup gave no emailVerifyToken, and doctor cannot read mail');
  await call(visitor, 'verifyEmail', { query: { token } });
  await call(visitor, 'login', { body: credentials });
  if (!visitor.jar.headerFor(urlOf(visitor, 'getAccount')))
    throw visitor.findings.fails('login', 'It set no session cookie.');
  return true;
}

export async function walkTwoStep(visitor: Visitor, { credentials }: Throwaway): Promise<void> {
  const { findings } = visitor;
  const { secret } = await call(visitor, 'enrollTotp');
  if (!/^[a-z2-7]+=*$/i.test(secret)) throw findings.fails('enrollTotp', 'The answer’s secret is not Base32.');
  await call(visitor, 'confirmTotp', { body: { code: new TOTP({ secret }).generate() } });
  const [code = ''] = (await call(visitor, 'regenerateRecoveryCodes')).recoveryCodes;
  // A second browser, so that this one stays signed in whatever happens.
  const other = visitor.another();
  const firstStep = await other.send('loginMfa', urlOf(other, 'login'), {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(credentials),
  });
  const { mfaRequired, mfaToken } = (firstStep.ok && routes.login.answer.safeParse(jsonOf(firstStep)).data) || {};
  if (!mfaRequired || !mfaToken) {
    throw findings.fails('loginMfa', 'With two-step sign-in on, login must succeed with mfaRequired and mfaToken.');
  }
  await call(other, 'loginMfa', { body: { mfaToken, code } });
  await call(visitor, 'disableTotp');
}

export async function signOut(visitor: Visitor): Promise<void> {
  await call(visitor, 'logout');
  // The visitor has noted Clear-Site-Data if it came.
  visitor.findings.works('storage');
  const { ok } = await visitor.send('logout', urlOf(visitor, 'getAccount'));
  if (ok) visitor.findings.fails('logout', 'The session still works afterwards.');
}
