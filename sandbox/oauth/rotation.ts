import type { AdapterPayload } from 'oidc-provider';
import type { Context } from '../context.ts';
import { DASHBOARD_CLIENT } from './names.ts';

const GRACE_SECONDS = 30;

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
 * others then count as used. Those of the last moments are spared, since their answers may still be on the way.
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
