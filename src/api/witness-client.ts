import { ApiError, refusedWith } from './failures/api-error.ts';
import { call, type Call } from './transport/http.ts';
import { accessToken, type Identity } from './oauth/oauth.ts';
import type { Answer, Body, Query, RouteName } from './schema/routes.ts';

export { beginOAuthLogin, completeOAuthLogin, InteractionNeeded, type Identity } from './oauth/oauth.ts';

export interface WitnessTarget extends Identity {
  chainApiUrl: string;
  contract: string;
}

/**
 * A token is often rejected with no body, and only a WWW-Authenticate header. A page cannot read that header of chain-api
 * on another origin, so for the list any 401 counts.
 */
function isTokenRejected(name: RouteName, error: unknown): boolean {
  return name === 'listWitnesses' ? error instanceof ApiError && error.status === 401 : refusedWith(error, 401);
}

/** A 401 means that nothing was carried out, so one repeat with a new token is safe for writes too. */
async function callWithToken<Name extends RouteName>(
  target: WitnessTarget,
  name: Name,
  options: Call<Name>,
): Promise<Answer<Name>> {
  const send = (token: string): Promise<Answer<Name>> =>
    call(name, {
      ...options,
      params: { ...options.params, addr: target.contract },
      headers: { ...options.headers, Authorization: `Bearer ${token}` },
    });
  const token = await accessToken(target);
  try {
    return await send(token);
  } catch (error) {
    if (!isTokenRejected(name, error)) throw error;
    return send(await accessToken(target, token));
  }
}

const withIdempotencyKey = (key: string): Record<string, string> => ({ 'Idempotency-Key': key });

/** The routes that take a bearer token. Writes go to accounts, and only the list to chain-api. */
export const witnessClient = {
  proposeWitnessV5: (target: WitnessTarget, body: Body<'proposeWitnessV5'>, key: string) =>
    callWithToken(target, 'proposeWitnessV5', { body, headers: withIdempotencyKey(key) }),
  signWitnessV5: (target: WitnessTarget, id: string, body: Body<'signWitnessV5'>, key: string) =>
    callWithToken(target, 'signWitnessV5', { params: { id }, body, headers: withIdempotencyKey(key) }),
  finalizeWitnessV5: (target: WitnessTarget, id: string, key: string) =>
    callWithToken(target, 'finalizeWitnessV5', { params: { id }, headers: withIdempotencyKey(key) }),
  listWitnesses: (target: WitnessTarget, query: Query<'listWitnesses'>) =>
    callWithToken(target, 'listWitnesses', { query, baseUrl: target.chainApiUrl.replace(/\/$/, '') }),
};
