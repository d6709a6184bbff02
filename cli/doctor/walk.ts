import { readAccount } from './account.ts';
import { call, probe } from './calls.ts';
import { attempt } from './findings.ts';
import type { Discovery } from './oauth.ts';
import { ROUTES } from './read-api.ts';
import type { Visitor } from './visitor.ts';
import { walkAgents } from './walk-agents.ts';
import { walkConsent } from './walk-consent.ts';
import { walkKeys, walkPause } from './walk-keys.ts';
import { createThrowaway, signIn, signOut, THROWAWAY_NAME, walkTwoStep } from './walk-sign-in.ts';
import { walkWitnesses } from './walk-witnesses.ts';

export const NOT_REACHED = 'doctor could not get that far';

/** A route that the walk did not reach can still be shown to be absent. */
async function probeTheRest(visitor: Visitor): Promise<void> {
  for (const [name, { form }] of ROUTES) {
    if (form || name === 'logout' || visitor.findings.get(name)) continue;
    const mailed = name === 'consumeMagicLink' || name === 'resetPassword';
    await attempt(() => probe(visitor, name, mailed ? 'doctor cannot read the mailed link' : NOT_REACHED));
  }
}

/** Uses every route with one throwaway organisation. False where it could not sign in, and so saw little. */
export async function walk(
  visitor: Visitor,
  email: string,
  server: Discovery | undefined,
  say: (line: string) => void,
): Promise<boolean> {
  say(`Making one throwaway organisation, "${THROWAWAY_NAME}", for ${email}. Its keys and password stay in memory.`);
  const org = await attempt(() => createThrowaway(visitor, email));
  if (!org) return false;
  say(`Its contract is ${org.address}. The organisation stays on the server, and its keys are gone when doctor ends.`);
  if (!(await attempt(() => signIn(visitor, org)))) return false;

  // What a route does with a real request counts for more than what it did with a made-up one.
  for (const [name, { method }] of ROUTES) {
    if (method === 'GET' && name !== 'verifyEmail') visitor.findings.forget(name);
  }
  say('Trying each feature. A change to the contract may take up to 90 seconds to show.');
  const steps = [
    () => readAccount(visitor),
    () => walkKeys(visitor, org),
    async () => walkAgents(visitor, server && (await attempt(() => walkConsent(visitor, org, server)))),
    async () => server && walkWitnesses(visitor, org, server),
    () => walkPause(visitor, org),
    () => call(visitor, 'requestMagicLink', { body: { email } }),
    () => call(visitor, 'forgotPassword', { body: { email } }),
    () => walkTwoStep(visitor, org),
    () => probeTheRest(visitor),
    () => signOut(visitor),
  ];
  for (const step of steps) await attempt<unknown>(step);
  return true;
}
