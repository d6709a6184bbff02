import { refusedWith } from './errors.ts';
import { call, type Call } from './http.ts';
import { accessToken, type Identity } from './oauth.ts';
import type { Answer, Body, Query, RouteName } from './routes.ts';

export interface WitnessTarget extends Identity {
  chainApiUrl: string;
  contract: string;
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
    if (!refusedWith(error, 401)) throw error;
    return send(await accessToken(target, token));
  }
}

const once = (key: string): Record<string, string> => ({ 'Idempotency-Key': key });

/** The routes that take a bearer token. Writes go to accounts, and only the list to chain-api. */
export const witnessClient = {
  proposeWitnessV5: (target: WitnessTarget, body: Body<'proposeWitnessV5'>, key: string) =>
    callWithToken(target, 'proposeWitnessV5', { body, headers: once(key) }),
  signWitnessV5: (target: WitnessTarget, id: string, body: Body<'signWitnessV5'>, key: string) =>
    callWithToken(target, 'signWitnessV5', { params: { id }, body, headers: once(key) }),
  finalizeWitnessV5: (target: WitnessTarget, id: string, key: string) =>
    callWithToken(target, 'finalizeWitnessV5', { params: { id }, headers: once(key) }),
  listWitnesses: (target: WitnessTarget, query: Query<'listWitnesses'>) =>
    callWithToken(target, 'listWitnesses', { query, baseUrl: target.chainApiUrl.replace(/\/$/, '') }),
};
