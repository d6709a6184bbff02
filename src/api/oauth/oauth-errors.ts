// OAuth fails mostly because of a setting, so each failure's details name the one to look at.
import * as oauth from 'oauth4webapi';
import * as z from 'zod/mini';
import { readAnswer } from '../transport/answers.ts';
import { ApiError, Misconfigured, quoteServer } from '../failures/api-error.ts';

const CLIENT_SETTING = 'oauthClientId in config.json, and that client’s registration at accounts';
const SETTING_FOR_ERROR = new Map([
  ['invalid_target', 'the resource (audience) that accounts gives the client named by oauthClientId'],
  ['invalid_scope', 'scopes in config.json, and the scopes that accounts allows the client named by oauthClientId'],
  ['invalid_redirect_uri', 'the redirect URI registered for oauthClientId, which must be the dashboard’s callback'],
]);
/** These OAuth errors are about this one sign-in, and not about a setting. */
const TEMPORARY_ERRORS = [
  'access_denied',
  'invalid_grant',
  'login_required',
  'server_error',
  'temporarily_unavailable',
];
const oauthError = z.object({ error: z.string(), error_description: z.optional(z.string()) });
const issuerErrorCause = z.object({
  body: z.optional(z.object({ issuer: z.string() })),
  parameters: z.optional(z.instanceof(URLSearchParams)),
});

function misconfigured(what: string, setting: string): ApiError {
  const message = 'Witnesses are not set up correctly on this server. Tell whoever runs this dashboard.';
  const details = `Accounts gave this page no token: ${what.slice(0, 300)}. Look at ${setting}.`;
  return new Misconfigured('unsupported', 400, message, { details });
}

function refusal({ error, error_description: description }: z.infer<typeof oauthError>): ApiError {
  const what = description ? `${error} (${description})` : error;
  return TEMPORARY_ERRORS.includes(error)
    ? new ApiError('refused', 400, 'Witnium did not confirm your sign-in. Try again.', {
        details: quoteServer(what.slice(0, 300)),
      })
    : misconfigured(what, SETTING_FOR_ERROR.get(error) ?? CLIENT_SETTING);
}

async function readOAuthError(response: Response): Promise<z.infer<typeof oauthError> | undefined> {
  return oauthError.safeParse(
    await response
      .clone()
      .json()
      .catch(() => undefined),
  ).data;
}

/** A rejection handler that puts the library's errors into our words. */
export async function explainOAuth(error: unknown): Promise<never> {
  if (error instanceof oauth.AuthorizationResponseError || error instanceof oauth.ResponseBodyError)
    throw refusal(error);
  if (error instanceof oauth.WWWAuthenticateChallengeError)
    throw refusal((await readOAuthError(error.response)) ?? { error: 'invalid_client' });
  if (!(error instanceof oauth.OperationProcessingError)) throw error;
  const isAboutIssuer = /"iss(uer)?"/.test(error.message);
  if (!isAboutIssuer) throw misconfigured(`its answer is not valid OAuth (${error.message})`, CLIENT_SETTING);
  const { body, parameters } = issuerErrorCause.safeParse(error.cause).data ?? {};
  const givenIssuer = body?.issuer ?? parameters?.get('iss');
  const what = givenIssuer ? `it calls itself ${givenIssuer}` : 'it does not name its issuer';
  throw misconfigured(what, `accounts’ issuer, which must be ${location.origin}`);
}

/**
 * Works out why the authorization endpoint showed an error page, which is what an unknown client or callback gets. That
 * page has no fixed form, but the token endpoint must report an unknown client in JSON (RFC 6749, 5.2).
 */
export async function refusedAuthorization(page: Response, probeClient: () => Promise<Response>): Promise<unknown> {
  if (page.status === 400 || page.status === 401) {
    const pageError = await readOAuthError(page);
    if (pageError) return refusal(pageError);
    const clientError = await probeClient().then(readOAuthError, () => undefined);
    if (clientError?.error.endsWith('_client')) return refusal(clientError);
    const sentence = /\bredirect_uri\b[^<.]*/.exec(await page.clone().text())?.[0];
    if (sentence)
      return refusal({ error: 'invalid_redirect_uri', error_description: sentence.replaceAll('&#39;', '’') });
    if (clientError) return misconfigured(`it answered with an error page (HTTP ${page.status})`, CLIENT_SETTING);
  }
  return readAnswer(Promise.resolve(page), 'The authorization endpoint').catch((error: unknown) => error);
}
