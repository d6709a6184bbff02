import * as oauth from 'oauth4webapi';
import * as z from 'zod/mini';
import { networkError, readAnswer } from '../transport/answers.ts';
import { startRequest } from '../early-requests.ts';
import { ApiError, refusedWith } from '../failures/api-error.ts';
import { sessionEvents } from '../transport/http.ts';
import { exclusively } from '../../lib/locks.ts';
import { readStored, writeStored } from '../../lib/web-storage.ts';
import { explainOAuth, refusedAuthorization } from './oauth-errors.ts';
import { scopesToRequest, type ScopeNames } from '../schema/settings.ts';
import { holdsGrant, noteGrantHolder, PENDING_LOGIN, tokenStore } from './token-store.ts';

export interface Identity {
  clientId: string;
  userId: string;
  /** The `scopes` setting of config.json, if it has one. */
  scopes?: ScopeNames;
}

/** Accounts wants to show a page of its own before it grants a token. */
export class InteractionNeeded extends Error {}

const pendingLogin = z.object({ verifier: z.string(), state: z.string(), returnTo: z.string() });
const redirectUri = (): string => `${location.origin}${import.meta.env.BASE_URL}callback`;

/** The fetch that oauth4webapi uses. OAuth's own refusals are left for the library to read, and other failures become ApiErrors. */
async function fetchForOAuth(url: string, init: RequestInit): Promise<Response> {
  const response = await startRequest(url, { method: init.method, headers: init.headers, body: init.body }).catch(
    (error: unknown) => Promise.reject(networkError(error)),
  );
  try {
    await readAnswer(Promise.resolve(response.clone()), `${init.method} ${new URL(url).pathname}`);
  } catch (error) {
    if (!refusedWith(error, 400, 401)) throw error;
  }
  return response;
}

// The dashboard runs only in a secure context, so plain http here means localhost.
const requestOptions = (): oauth.DiscoveryRequestOptions & oauth.TokenEndpointRequestOptions => ({
  [oauth.customFetch]: fetchForOAuth,
  [oauth.allowInsecureRequests]: location.protocol === 'http:',
});

let discovered: oauth.AuthorizationServer | undefined;

async function authorizationServer(): Promise<oauth.AuthorizationServer> {
  const issuer = new URL(location.origin);
  discovered ??= await oauth
    .discoveryRequest(issuer, requestOptions())
    .then((response) => oauth.processDiscoveryResponse(issuer, response))
    .catch(explainOAuth);
  return discovered;
}

/** Returns the URL that starts the login. */
export async function beginOAuthLogin({ clientId, scopes }: Identity, returnTo: string): Promise<string> {
  const pending = { verifier: oauth.generateRandomCodeVerifier(), state: oauth.generateRandomState(), returnTo };
  const url = new URL((await authorizationServer()).authorization_endpoint ?? '');
  url.search = new URLSearchParams({
    client_id: clientId,
    redirect_uri: redirectUri(),
    response_type: 'code',
    scope: scopesToRequest(scopes).join(' '),
    prompt: 'consent',
    state: pending.state,
    code_challenge: await oauth.calculatePKCECodeChallenge(pending.verifier),
    code_challenge_method: 'S256',
  }).toString();
  sessionStorage.setItem(PENDING_LOGIN, JSON.stringify(pending));
  return url.href;
}

function storeToken(userId: string, token: string, generation: number): string {
  if (generation !== tokenStore.generation)
    throw new ApiError('refused', 401, 'You are no longer signed in. Sign in again.');
  noteGrantHolder(userId);
  tokenStore.access = { userId, token };
  return token;
}

async function redeemCode(
  { clientId, userId }: Identity,
  callback: URL,
  generation: number,
): Promise<{ token: string; returnTo: string }> {
  const pending = readStored('sessionStorage', PENDING_LOGIN, pendingLogin);
  writeStored('sessionStorage', PENDING_LOGIN, null);
  if (!pending) throw new ApiError('refused', 400, 'This sign-in was started in another tab, or is already finished.');
  const server = await authorizationServer();
  const client = { client_id: clientId };
  const answer = oauth.validateAuthResponse(server, client, callback, pending.state);
  const response = await oauth.authorizationCodeGrantRequest(
    server,
    client,
    oauth.None(),
    answer,
    redirectUri(),
    pending.verifier,
    requestOptions(),
  );
  const tokens = await oauth.processAuthorizationCodeResponse(server, client, response);
  return { token: storeToken(userId, tokens.access_token, generation), returnTo: pending.returnTo };
}

/** Finishes a login for which the browser had to visit the accounts service. Returns the path to go back to. */
export async function completeOAuthLogin(identity: Identity, callback: URL): Promise<string> {
  const { generation } = tokenStore;
  return (await exclusively('token', () => redeemCode(identity, callback, generation)).catch(explainOAuth)).returnTo;
}

/** Asks for a token without giving a code. That is always refused, and the refusal says whether the client is known. */
async function probeClient({ clientId }: Identity): Promise<Response> {
  const client = { client_id: clientId };
  return oauth.genericTokenEndpointRequest(
    await authorizationServer(),
    client,
    oauth.None(),
    'authorization_code',
    {},
    requestOptions(),
  );
}

/** Gets a new grant without leaving the page. Accounts shares this origin, so a fetch can follow the redirects. */
async function authorize(identity: Identity, generation: number): Promise<string> {
  const url = await beginOAuthLogin(identity, location.pathname + location.search);
  const response = await startRequest(url, { headers: { Accept: 'text/html' } }).catch((error: unknown) =>
    Promise.reject(networkError(error)),
  );
  const reachedCallback = response.url.startsWith(`${redirectUri()}?`);
  if (reachedCallback) return (await redeemCode(identity, new URL(response.url), generation)).token;
  if (!response.ok) throw await refusedAuthorization(response, () => probeClient(identity));
  const reachedSignIn = new URL(response.url).pathname === `${import.meta.env.BASE_URL}login`;
  if (reachedSignIn) sessionEvents.dispatchEvent(new Event('expired'));
  throw new InteractionNeeded('Witnium needs you to confirm your sign-in before it shows witnesses.');
}

/** The refresh token travels as the `wac_refresh` cookie, so the request names none. Returns null if the grant has ended. */
async function refreshAccessToken({ clientId }: Identity): Promise<string | null> {
  const server = await authorizationServer();
  const client = { client_id: clientId };
  const response = await oauth.genericTokenEndpointRequest(
    server,
    client,
    oauth.None(),
    'refresh_token',
    {},
    requestOptions(),
  );
  return response.ok ? (await oauth.processRefreshTokenResponse(server, client, response)).access_token : null;
}

let renewal: { generation: number; token: Promise<string> } | undefined;

/**
 * Returns an access token other than `rejected`. Callers in one tab share a renewal, and tabs take turns, because a
 * refresh token that is presented twice looks stolen and may end the grant.
 */
export async function accessToken(identity: Identity, rejected?: string): Promise<string> {
  const { access, generation } = tokenStore;
  if (access?.userId === identity.userId && access.token !== rejected) return access.token;
  if (renewal?.generation !== generation) {
    const token = exclusively('token', async () => {
      const refreshed = holdsGrant(identity.userId) ? await refreshAccessToken(identity) : null;
      return refreshed ? storeToken(identity.userId, refreshed, generation) : authorize(identity, generation);
    })
      .catch(explainOAuth)
      .finally(() => {
        if (renewal?.token === token) renewal = undefined;
      });
    renewal = { generation, token };
  }
  return renewal.token;
}
