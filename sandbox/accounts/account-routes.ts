import { Router } from 'express';
import { CONTRACT_VERSION, readContract, signingKeys } from '../chain/contract.ts';
import { isoTime, type Context } from '../context.ts';
import { HttpError } from '../http.ts';
import { endGrant, liveConnections } from '../oauth/connections.ts';
import { endSession, requireUser } from './sessions.ts';

export function accountRoutes(context: Context): Router {
  return Router()
    .get('/v1/account', (request, response) => {
      const user = requireUser(context, request);
      // One reading of the clock, so that the keys and the nonce come from the same block.
      const time = context.now();
      const moment = { ...context, now: () => time };
      const keys = signingKeys(moment, user.contract).map(({ publicKey, addedAt, revokedAt }) => ({
        publicKey,
        addedAt: isoTime(addedAt),
        revokedAt: isoTime(revokedAt),
      }));
      if (context.profile === 'published') return void response.json({ signingKeys: keys });
      response.json({
        userId: user.id,
        email: user.email,
        orgId: user.orgId,
        orgName: user.orgName,
        mfaEnabled: user.totpSecret !== null,
        contract: { ...readContract(moment, user.contract), version: CONTRACT_VERSION },
        signingKeys: keys,
      });
    })
    .delete('/v1/account', (request, response) => {
      const user = requireUser(context, request);
      const connections = liveConnections(context, user.id);
      for (const { grantId } of connections) endGrant(context, grantId);
      context.db.run('DELETE FROM users WHERE id = ?', user.id);
      endSession(context, request, response);
      response.json({
        deleted: true,
        userId: user.id,
        organizationId: user.orgId,
        vaultKeysPurged: connections.length,
        notice: 'The contract remains, without an account.',
      });
    })
    .get('/v1/oauth/sessions', (request, response) => {
      const sessions = liveConnections(context, requireUser(context, request).id).map((connection) => ({
        id: connection.id,
        clientName: connection.clientName,
        redirectUri: connection.redirectUri,
        scopes: connection.scopes.split(' '),
        signingKey: connection.signingKey,
        createdAt: isoTime(connection.createdAt),
        lastUsedAt: isoTime(connection.lastUsedAt),
      }));
      response.json({ sessions });
    })
    .delete('/v1/oauth/sessions/:id', (request, response) => {
      const connections = liveConnections(context, requireUser(context, request).id);
      const connection = connections.find(({ id }) => id === request.params.id);
      if (!connection) throw new HttpError(404, 'No such connection.');
      endGrant(context, connection.grantId);
      response.json({});
    });
}
