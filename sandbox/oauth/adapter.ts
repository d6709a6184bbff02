import type { Adapter, AdapterPayload } from 'oidc-provider';
import { z } from 'zod';
import type { Context } from '../context.ts';
import { endGrant } from './connections.ts';
import { witnessScopes } from './names.ts';
import { retireSpareTokens, withGrace } from './rotation.ts';

const payloadRow = z.object({ payload: z.string().transform((text) => z.looseObject({}).parse(JSON.parse(text))) });

/** When a request expires, by the sandbox's clock. The provider's own `exp` follows the machine's clock. */
export function interactionExpiry({ db }: Context, uid: string): number | null {
  const select = "SELECT expiresAt FROM oauth WHERE model = 'Interaction' AND id = ?";
  return db.get(z.object({ expiresAt: z.number() }), select, uid)?.expiresAt ?? null;
}

/** A registration limits only which witness scopes its client may ask for, and only if it names one. */
function withScopeLimit(client: AdapterPayload): AdapterPayload {
  const registered = witnessScopes(client.scope);
  return { ...client, scope: registered.length ? ['openid', 'offline_access', ...registered].join(' ') : undefined };
}

/** oidc-provider's storage, for one of its models. */
export function sqliteAdapter(context: Context, model: string): Adapter {
  const { db, now } = context;
  return {
    async upsert(id, payload, expiresIn): Promise<void> {
      // The provider keeps no session of its own, so wac_session alone says who is signed in.
      if (model === 'Session') return;
      db.run(
        'INSERT OR REPLACE INTO oauth VALUES (?, ?, ?, ?, ?)',
        model,
        id,
        JSON.stringify(payload),
        payload.grantId ?? null,
        expiresIn ? now() + expiresIn * 1000 : null,
      );
    },
    async find(id): Promise<AdapterPayload | undefined> {
      const select = 'SELECT payload FROM oauth WHERE model = ? AND id = ? AND (expiresAt IS NULL OR expiresAt > ?)';
      const payload = db.get(payloadRow, select, model, id, now())?.payload;
      if (payload && model === 'RefreshToken') return withGrace(context, payload);
      return payload && model === 'Client' ? withScopeLimit(payload) : payload;
    },
    async consume(id): Promise<void> {
      // The first use is the one that counts, so a repeat cannot stretch the grace period.
      const update = "UPDATE oauth SET payload = json_insert(payload, '$.consumed', ?) WHERE model = ? AND id = ?";
      db.run(update, Math.floor(now() / 1000), model, id);
      if (model === 'RefreshToken') retireSpareTokens(context, id);
    },
    async destroy(id): Promise<void> {
      db.run('DELETE FROM oauth WHERE model = ? AND id = ?', model, id);
    },
    async revokeByGrantId(grantId): Promise<void> {
      endGrant(context, grantId);
    },
    // These look up provider sessions and device codes, and neither is stored.
    findByUid: async () => undefined,
    findByUserCode: async () => undefined,
  };
}
