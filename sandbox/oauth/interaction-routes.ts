import { Router, urlencoded, type Request, type Response } from 'express';
import { errors, type Interaction, type InteractionResults, type Provider } from 'oidc-provider';
import { z } from 'zod';
import { requireUser, sessionUser, tieGrantToSession } from '../accounts/sessions.ts';
import type { User } from '../accounts/users.ts';
import { readContract } from '../chain/contract.ts';
import { isoTime, type Context } from '../context.ts';
import { HttpError, parseInput } from '../http.ts';
import { sendEndedPage, sendSigningPage, sendSignInPage } from '../site/signing-page.ts';
import { interactionExpiry } from './adapter.ts';
import { connect, endGrant, findConnection, offeredKey, signedPair } from './connections.ts';
import { DASHBOARD_CLIENT, SCOPES } from './names.ts';

const requestParams = z.object({
  client_id: z.string(),
  redirect_uri: z.string(),
  resource: z.string(),
  scope: z.string().default(''),
});

interface Pending {
  interaction: Interaction;
  client: { id: string; name: string };
  redirectUri: string;
  resource: string;
  scopes: string[];
}

/** The routes of consent. They include the three additions that docs/api.md asks of accounts. */
export function interactionRoutes(context: Context, provider: Provider): Router {
  const isPublishedProfile = context.profile === 'published';
  function consentPage(request: Request): string {
    const uid = encodeURIComponent(String(request.params.uid));
    return isPublishedProfile ? `/interaction/${uid}/sign-keys` : `${context.base}consent/${uid}`;
  }
  const loginPage = (next: string): string => `${context.base}login?next=${encodeURIComponent(next)}`;

  async function findPending(request: Request, response: Response): Promise<Pending | undefined> {
    const interaction = await provider.interactionDetails(request, response).catch((error: unknown) => {
      if (!(error instanceof errors.SessionNotFound)) throw error;
    });
    if (!interaction || interaction.uid !== request.params.uid) return undefined;
    const params = requestParams.parse(interaction.params);
    const client = await provider.Client.find(params.client_id);
    return {
      interaction,
      client: { id: params.client_id, name: client?.clientName ?? '' },
      redirectUri: params.redirect_uri,
      resource: params.resource,
      scopes: params.scope.split(' ').filter((scope) => SCOPES.includes(scope)),
    };
  }

  /** Finds only an agent's request. The dashboard's own client gets its token without a key being signed. */
  async function findAgentRequest(request: Request, response: Response): Promise<Pending | undefined> {
    const pending = await findPending(request, response);
    return pending?.client.id === DASHBOARD_CLIENT ? undefined : pending;
  }

  function saveGrant(user: User, { client, resource, scopes }: Pending): Promise<string> {
    const grant = new provider.Grant({ accountId: user.id, clientId: client.id });
    grant.addOIDCScope(scopes.join(' '));
    grant.addResourceScope(resource, scopes.join(' '));
    return grant.save();
  }

  function finish(request: Request, response: Response, result: InteractionResults): Promise<void> {
    return provider.interactionFinished(request, response, result, { mergeWithLastSubmission: false });
  }

  async function approve(request: Request, response: Response, user: User, pending: Pending): Promise<void> {
    const pair = parseInput(signedPair, request.body);
    const { interaction, client, redirectUri, scopes } = pending;
    const grantId = await saveGrant(user, pending);
    // If the form is posted twice, the second post finds the first one's connection and finishes with that grant.
    const earlier = findConnection(context, 'interaction', interaction.uid);
    try {
      const parties = { userId: user.id, contract: user.contract, clientName: client.name, redirectUri };
      if (!earlier)
        connect(context, { ...parties, grantId, interaction: interaction.uid, scopes: scopes.join(' ') }, pair);
    } finally {
      if (!findConnection(context, 'grantId', grantId)) endGrant(context, grantId);
    }
    await finish(request, response, {
      login: { accountId: user.id },
      consent: { grantId: earlier?.grantId ?? grantId },
    });
  }

  async function showOwnPage(request: Request, response: Response): Promise<void> {
    const pending = await findAgentRequest(request, response);
    if (!pending || pending.interaction.result) return sendEndedPage(response);
    const user = sessionUser(context, request);
    if (!user) return sendSignInPage(response);
    const contract = readContract(context, user.contract);
    const newKey = offeredKey(context, pending.interaction.uid).publicKey;
    sendSigningPage(response, { ...pending, clientName: pending.client.name, contract, newKey }, request.query.error);
  }

  return Router()
    .get('/interaction/:uid', async (request, response) => {
      const pending = await findPending(request, response);
      if (pending?.client.id !== DASHBOARD_CLIENT) return response.redirect(303, `${request.path}/sign-keys`);
      const user = sessionUser(context, request);
      if (!user) return response.redirect(303, loginPage(request.path));
      const grantId = await saveGrant(user, pending);
      tieGrantToSession(context, request, grantId);
      await finish(request, response, { login: { accountId: user.id }, consent: { grantId } });
    })
    .get('/interaction/:uid/sign-keys', async (request, response) => {
      if (isPublishedProfile) return showOwnPage(request, response);
      // The first addition: a browser is sent on to the dashboard.
      if (request.accepts(['html', 'json']) !== 'json') {
        const target = consentPage(request);
        return response.redirect(303, sessionUser(context, request) ? target : loginPage(target));
      }
      // The second addition: the dashboard reads what it is asked to sign.
      const contract = readContract(context, requireUser(context, request).contract);
      const pending = await findAgentRequest(request, response);
      if (!pending || pending.interaction.result) throw new HttpError(410, 'This request is over.');
      response.json({
        client: pending.client,
        redirectUri: pending.redirectUri,
        scopes: pending.scopes,
        contractAddress: contract.address,
        ownerNonce: contract.ownerNonce,
        newKey: offeredKey(context, pending.interaction.uid).publicKey,
        expiresAt: isoTime(interactionExpiry(context, pending.interaction.uid)),
      });
    })
    .post('/interaction/:uid/sign-keys', urlencoded(), async (request, response) => {
      const user = sessionUser(context, request);
      const pending = await findAgentRequest(request, response);
      if (!user || !pending) return response.redirect(303, consentPage(request));
      if (pending.interaction.result) return response.redirect(303, pending.interaction.returnTo);
      try {
        await approve(request, response, user, pending);
      } catch (error) {
        // A browser goes back to the consent page, which can read the nonce again. A script gets the status.
        if (!(error instanceof HttpError) || request.accepts(['json', 'html']) !== 'html') throw error;
        response.redirect(303, `${consentPage(request)}?error=${error.status === 409 ? 'stale' : 'refused'}`);
      }
    })
    .post('/interaction/:uid/abort', async (request, response) => {
      // The third addition: a denial reaches the agent.
      const pending = await findPending(request, response);
      if (!pending || pending.interaction.result) return response.redirect(303, consentPage(request));
      await finish(request, response, { error: 'access_denied', error_description: 'The admin denied the request.' });
    });
}
