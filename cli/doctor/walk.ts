import { readAccount } from './account.ts';
import { call, probe } from './calls.ts';
import { runSteps } from './findings.ts';
import { getOwnToken, type Discovery } from './oauth.ts';
import { ROUTES } from './read-api.ts';
import type { Visitor } from './visitor.ts';
import { walkAgents } from './walk-agents.ts';
import { walkConsent } from './walk-consent.ts';
import { walkKeys, walkPause } from './walk-keys.ts';
import { createThrowaway, signIn, signOut, THROWAWAY_NAME, type Throwaway } from './walk-sign-in.ts';
import { walkTwoStep } from './walk-two-step.ts';
import { checkTokenHasEnded } from './walk-witness-list.ts';
import { walkWitnesses } from './walk-witnesses.ts';

export const NOT_REACHED = 'doctor could not get that far';

/** A route that the walk did not reach can still be shown to be missing. */
async function probeUnusedRoutes(visitor: Visitor): Promise<void> {
  for (const [name, { form }] of ROUTES) {
    if (form || name === 'logout' || visitor.findings.get(name)) continue;
    const needsMail = name === 'consumeMagicLink' || name === 'resetPassword';
    await runSteps(() => probe(visitor, name, needsMail ? 'doctor cannot read the mailed link' : NOT_REACHED));
  }
}

/** The GET routes were probed with made-up requests. The walk now finds out what they do with real ones. */
function forgetProbes({ findings }: Visitor): void {
  for (const [name, { method }] of ROUTES) {
    if (method === 'GET' && name !== 'verifyEmail') findings.forget(name);
  }
}

/** The dashboard signs for the account's address, and finds the vault by its owner key. */
async function checkAccount(visitor: Visitor, org: Throwaway): Promise<void> {
  const { address, ownerPublicKey } = await readAccount(visitor);
  if (address && address !== org.address) {
    visitor.findings.recordFailure('address', 'It is not the address that signup gave.');
  }
  if (ownerPublicKey && ownerPublicKey !== org.owner.publicKey) {
    visitor.findings.recordFailure('ownerPublicKey', 'It is not the owner key that was sent at signup.');
  }
}

async function tryEachFeature(visitor: Visitor, org: Throwaway, server: Discovery | undefined): Promise<void> {
  const { witnesses, oauthClientId } = visitor.config;
  const { email } = org.credentials;
  await runSteps(() => checkAccount(visitor, org));
  await runSteps(() => walkKeys(visitor, org));

  const agent = server && (await runSteps(() => walkConsent(visitor, org, server)));
  await runSteps(() => walkAgents(visitor, agent));

  const canWitness = server && witnesses && oauthClientId;
  const token = canWitness ? await runSteps(() => getOwnToken(visitor, server, oauthClientId)) : undefined;
  if (token) await runSteps(() => walkWitnesses(visitor, org, token));

  await runSteps(() => walkPause(visitor, org));
  await runSteps(() => call(visitor, 'requestMagicLink', { body: { email } }));
  await runSteps(() => call(visitor, 'forgotPassword', { body: { email } }));
  await runSteps(() => walkTwoStep(visitor, org));
  await probeUnusedRoutes(visitor);
  await runSteps(async () => {
    await signOut(visitor);
    if (token) await checkTokenHasEnded(visitor, { contract: org.address, token });
  });
}

/** Walks through every feature with one throwaway organisation. Returns false if it could not sign in, and so saw little. */
export async function walk(
  visitor: Visitor,
  email: string,
  server: Discovery | undefined,
  say: (line: string) => void,
): Promise<boolean> {
  say(`Making one throwaway organisation, "${THROWAWAY_NAME}", for ${email}. Its keys and password stay in memory.`);
  const org = await runSteps(() => createThrowaway(visitor, email));
  if (!org) return false;
  say(`Its contract is ${org.address}. The organisation stays on the server, and its keys are gone when doctor ends.`);
  const isSignedIn = await runSteps(() => signIn(visitor, org));
  if (!isSignedIn) return false;

  forgetProbes(visitor);
  say(`Trying each feature. A change to the contract may take up to ${visitor.chainSeconds} seconds to show.`);
  await tryEachFeature(visitor, org, server);
  return true;
}
