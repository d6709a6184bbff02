import type { Request } from 'express';
import type { Provider } from 'oidc-provider';
import { hasLiveSession } from '../accounts/sessions.ts';
import type { Context } from '../context.ts';
import { HttpError } from '../http.ts';
import { DASHBOARD_CLIENT, mcpResource } from './names.ts';

export interface Bearer {
  userId: string;
  grantId: string;
  scopes: Set<string>;
}

export async function requireBearer(
  context: Context,
  provider: Provider,
  request: Request,
  resource: string,
): Promise<Bearer> {
  const value = /^Bearer (\S+)$/i.exec(request.get('Authorization') ?? '')?.[1];
  const token = value ? await provider.AccessToken.find(value) : undefined;
  if (token?.aud === resource && (token.clientId !== DASHBOARD_CLIENT || hasLiveSession(context, token.grantId))) {
    return { userId: token.accountId, grantId: token.grantId, scopes: token.scopes };
  }
  const challenge =
    resource === mcpResource(context)
      ? `Bearer resource_metadata="${context.origin}/.well-known/oauth-protected-resource/mcp"`
      : 'Bearer error="invalid_token"';
  throw new HttpError(401, 'A valid access token is required.', { 'WWW-Authenticate': challenge });
}
