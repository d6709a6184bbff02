// OAuth fails mostly because of a setting, so each failure names the one to look at.
import * as oauth from 'oauth4webapi';
import * as z from 'zod/mini';
import { networkError, readAnswer } from './answers.ts';
import { startRequest } from './early-requests.ts';
import { ApiError } from './errors.ts';

const CLIENT = 'oauthClientId in config.json, and that client’s registration at accounts';
const SETTINGS = new Map([
  ['invalid_target', 'the resource (audience) that accounts gives the client named by oauthClientId'],
  ['invalid_scope', 'the scopes that accounts allows the client named by oauthClientId'],
  ['invalid_redirect_uri', 'the redirect URI registered for oauthClientId, which must be the dashboard’s callback'],
]);
const oauthError = z.object({ error: z.string(), error_description: z.optional(z.string()) });
const issuerFault = z.object({ expected: z.string(), body: z.object({ issuer: z.string() }) });

function misconfigured(what: string, setting: string): ApiError {
  const message = `Witnium would not sign this page in for witnesses: ${what.slice(0, 300)}. Whoever runs this dashboard should look at ${setting}.`;
  return new ApiError('unsupported', 400, message);
}

function refusal({ error, error_description: description }: z.infer<typeof oauthError>): ApiError {
  const what = description ? `${error} (${description})` : error;
  return ['access_denied', 'invalid_grant', 'login_required', 'server_error', 'temporarily_unavailable'].includes(error)
    ? new ApiError('refused', 400, `Witnium did not confirm your sign-in: ${what.slice(0, 300)}. Try again.`)
    : misconfigured(what, SETTINGS.get(error) ?? CLIENT);
}

/** A rejection handler that puts the library's errors into our words. */
export function explainOAuth(error: unknown): never {
  if (error instanceof oauth.AuthorizationResponseError || error instanceof oauth.ResponseBodyError)
    throw refusal(error);
  if (error instanceof oauth.WWWAuthenticateChallengeError)
    throw misconfigured('it does not accept the client', CLIENT);
  if (!(error instanceof oauth.OperationProcessingError)) throw error;
  if (!/"iss(uer)?"/.test(error.message))
    throw misconfigured(`its answer is not valid OAuth (${error.message})`, CLIENT);
  const named = issuerFault.safeParse(error.cause).data?.body.issuer ?? 'another issuer';
  throw misconfigured(`it calls itself ${named}`, `accounts’ issuer, which must be ${location.origin}`);
}

/** An unknown client is never redirected: it gets an error page. Asking again for JSON gives the reason in that page. */
export async function refusedAuthorization(url: string, page: Response): Promise<unknown> {
  const answer = await startRequest(url, { redirect: 'manual' }).catch((error: unknown) =>
    Promise.reject(networkError(error)),
  );
  const said = oauthError.safeParse(await answer.json().catch(() => undefined)).data;
  if (said) return refusal(said);
  const code = /\b(invalid_(client|redirect_uri|request)|unauthorized_client)\b/.exec(await page.clone().text())?.[1];
  if (code) return refusal({ error: code });
  return readAnswer(Promise.resolve(page), `GET ${new URL(url).pathname}`).catch((error: unknown) => error);
}
