import { randomBytes } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { signText } from '../../sandbox/chain/ed25519.ts';
import { waitFor } from './account.ts';
import { call } from './calls.ts';
import { attempt } from './findings.ts';
import { accessTokenOf, authorize, redeem, SCOPES, whereItEnded, type Discovery } from './oauth.ts';
import { describeReply } from './replies.ts';
import type { Visitor } from './visitor.ts';
import type { Throwaway } from './walk-sign-in.ts';

/** Gets a token as the page does, and renews it once through the cookie. */
async function ownToken(visitor: Visitor, server: Discovery, clientId: string): Promise<string> {
  const { base, findings } = visitor;
  const client = { client_id: clientId, redirect_uri: `${base.href}callback`, scope: SCOPES.join(' ') };
  const end = await authorize(visitor, 'token', server, client);
  if (end.reply.ok) throw findings.unchecked('token', `accounts showed a page of its own ${whereItEnded(end)}`);
  const token = await redeem(visitor, 'token', server, client, end);
  const body = new URLSearchParams({ grant_type: 'refresh_token', client_id: clientId });
  const reply = await visitor.send('token', server.token_endpoint, { method: 'POST', body });
  const renewed = accessTokenOf(reply);
  findings.judge('token', renewed ? [] : [`The wac_refresh cookie did not renew the token. ${describeReply(reply)}`]);
  return renewed ?? token;
}

function says(payload: string, wanted: object): boolean {
  try {
    return isDeepStrictEqual(JSON.parse(payload), wanted);
  } catch {
    return false;
  }
}

/** Witnesses random bytes, and returns the witness's id. */
async function witness(visitor: Visitor, { address: addr, signing }: Throwaway, token: string): Promise<string> {
  const [dataHash, signerPublicKey] = [randomBytes(32).toString('hex'), signing.publicKey];
  const proposal = { token, params: { addr }, body: { dataHash, signerPublicKey } };
  const { intentId, payload } = await call(visitor, 'proposeWitnessV5', proposal);
  if (!says(payload, { contract: addr, intentId, dataHash })) {
    throw visitor.findings.fails(
      'proposeWitnessV5',
      'The answer’s payload must be JSON of exactly contract, intentId and dataHash.',
    );
  }
  const params = { addr, id: intentId };
  const signature = signText(signing.privateKey, payload);
  await call(visitor, 'signWitnessV5', { token, params, body: { signerPublicKey, signature } });
  return (await call(visitor, 'finalizeWitnessV5', { token, params })).id;
}

export async function walkWitnesses(visitor: Visitor, org: Throwaway, server: Discovery): Promise<void> {
  const { witnesses, oauthClientId } = visitor.config;
  if (!witnesses || !oauthClientId) return;
  const addr = org.address;
  const token = await ownToken(visitor, server, oauthClientId);
  const id = await attempt(() => witness(visitor, org, token));
  await attempt(async () => {
    await waitFor(visitor, 'listWitnesses', 'the new witness', async () => {
      const list = await call(visitor, 'listWitnesses', { token, params: { addr } });
      return !id || list.witnesses.some((one) => one.id === id);
    });
    if (!id) visitor.findings.present('listWitnesses', 'no witness could be made, so the list was empty');
  });
  if (id) await call(visitor.another(), 'getWitness', { params: { addr, id } });
}
