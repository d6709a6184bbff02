import { setTimeout as sleep } from 'node:timers/promises';
import type { AdapterPayload, KoaContextWithOIDC, Provider } from 'oidc-provider';
import type { Context } from '../context.ts';
import { DASHBOARD_CLIENT } from './names.ts';

const GRACE_SECONDS = 30;
const SPACING_MS = 100;

/**
 * An agent's parallel calls each refresh with the same token, so a rotated one counts as unused for a moment. The
 * dashboard gets no such grace, which keeps it from relying on one.
 */
export function withGrace({ now }: Context, token: AdapterPayload): AdapterPayload {
  const justRotated = typeof token.consumed === 'number' && now() / 1000 < token.consumed + GRACE_SECONDS;
  return justRotated && token.clientId !== DASHBOARD_CLIENT ? { ...token, consumed: undefined } : token;
}

/**
 * Parallel refreshes leave several good tokens, of which the client keeps one. Its next refresh shows which, and the
 * others then count as used. Tokens issued within the grace period are left alone, since they may still be on the way.
 */
export function retireSpareTokens({ db, now }: Context, usedId: string): void {
  const seconds = Math.floor(now() / 1000);
  db.run(
    `UPDATE oauth SET payload = json_insert(payload, '$.consumed', ?)
       WHERE model = 'RefreshToken' AND grantId = (SELECT grantId FROM oauth WHERE model = 'RefreshToken' AND id = ?)
       AND json_extract(payload, '$.consumed') IS NULL
       AND expiresAt / 1000 - (json_extract(payload, '$.exp') - json_extract(payload, '$.iat')) < ?`,
    seconds,
    usedId,
    seconds - GRACE_SECONDS,
  );
}

/**
 * Answers the refreshes of one grant a moment apart. mcp-remote 0.15 names a temporary file after the millisecond, so
 * when two answers arrive together it fails to save one, and asks for consent again.
 */
export function spaceRepeatedRefreshes(provider: Provider): void {
  const turns = new Map<string, Promise<void>>();
  provider.use(async (ctx: Partial<KoaContextWithOIDC>, next) => {
    await next();
    const grant = ctx.oidc?.entities.RotatedRefreshToken?.grantId;
    if (!grant) return;
    const turn = turns.get(grant) ?? Promise.resolve();
    const following: Promise<void> = turn.then(async () => {
      await sleep(SPACING_MS);
      if (turns.get(grant) === following) turns.delete(grant);
    });
    turns.set(grant, following);
    await turn;
  });
}
