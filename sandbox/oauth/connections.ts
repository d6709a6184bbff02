import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { applyOperation, checkOwnerSignature, readContract } from '../chain/contract.ts';
import { newKeyPair, type KeyPair } from '../chain/ed25519.ts';
import { MINUTE, type Context } from '../context.ts';
import { hex, HttpError } from '../http.ts';

const connectionRow = z.object({
  id: z.string(),
  grantId: z.string(),
  interaction: z.string(),
  userId: z.string(),
  contract: z.string(),
  clientName: z.string(),
  redirectUri: z.string(),
  scopes: z.string(),
  signingKey: z.string(),
  privateKey: z.string(),
  revokeNonce: z.number(),
  revokeSignature: z.string(),
  createdAt: z.number(),
  lastUsedAt: z.number().nullable(),
});
export type Connection = z.infer<typeof connectionRow>;
type Approval = Pick<
  Connection,
  'grantId' | 'interaction' | 'userId' | 'contract' | 'clientName' | 'redirectUri' | 'scopes'
>;

export const signedPair = z.strictObject({
  addOwnerSignature: hex(128),
  revokeOwnerSignature: hex(128),
  revokeNonce: z.string().regex(/^\d+$/).transform(Number),
});

/** The key that a request would be granted: made when it is first asked for, and the same from then on. */
export function offeredKey({ db, now }: Context, interaction: string): KeyPair {
  const keyRow = z.object({ publicKey: z.string(), privateKey: z.string() });
  const known = db.get(keyRow, 'SELECT * FROM offeredKeys WHERE interaction = ?', interaction);
  if (known) return known;
  const key = newKeyPair();
  db.run('DELETE FROM offeredKeys WHERE expiresAt < ?', now());
  db.run(
    'INSERT INTO offeredKeys VALUES (?, ?, ?, ?)',
    interaction,
    key.publicKey,
    key.privateKey,
    now() + 60 * MINUTE,
  );
  return key;
}

export function findConnection({ db }: Context, by: 'grantId' | 'interaction', value: string): Connection | undefined {
  return db.get(connectionRow, `SELECT * FROM connections WHERE ${by} = ?`, value);
}

/** Applies the add at once and stores the revoke. Either both signatures hold, or nothing changes. */
export function connect(context: Context, approval: Approval, pair: z.infer<typeof signedPair>): void {
  context.db.transaction(() => {
    const { publicKey: key, privateKey } = offeredKey(context, approval.interaction);
    const add = { ownerNonce: pair.revokeNonce - 1, ownerSignature: pair.addOwnerSignature };
    const revoke = { ownerNonce: pair.revokeNonce, ownerSignature: pair.revokeOwnerSignature };
    applyOperation(context, approval.contract, { kind: 'add', key }, add);
    checkOwnerSignature(readContract(context, approval.contract), { kind: 'revoke', key }, revoke);
    const row: Connection = {
      ...approval,
      id: randomUUID(),
      signingKey: key,
      privateKey,
      revokeNonce: revoke.ownerNonce,
      revokeSignature: revoke.ownerSignature,
      createdAt: context.now(),
      lastUsedAt: null,
    };
    const columns = Object.keys(row);
    const insert = `INSERT INTO connections (${columns.join()}) VALUES (${columns.map(() => '?').join()})`;
    context.db.run(insert, ...Object.values(row));
    context.db.run('DELETE FROM offeredKeys WHERE interaction = ?', approval.interaction);
  });
}

/** Ends a grant from either side: its tokens and the agent's private key go, and the stored revoke is fired. */
export function endGrant(context: Context, grantId: string): void {
  const connection = findConnection(context, 'grantId', grantId);
  context.db.run("DELETE FROM oauth WHERE grantId = ? OR (model = 'Grant' AND id = ?)", grantId, grantId);
  if (!connection) return;
  context.db.run('DELETE FROM connections WHERE grantId = ?', grantId);
  const proof = { ownerNonce: connection.revokeNonce, ownerSignature: connection.revokeSignature };
  try {
    applyOperation(context, connection.contract, { kind: 'revoke', key: connection.signingKey }, proof);
  } catch (error) {
    // The fault that Witnium's guide describes, kept on purpose: a stale revoke fails unseen and the key stays active.
    if (!(error instanceof HttpError)) throw error;
  }
}

/** Oldest first. A connection whose last token has run out is ended first, and so not listed. */
export function liveConnections(context: Context, userId: string): Connection[] {
  const { db, now } = context;
  const lapsed = db.all(
    connectionRow,
    `SELECT * FROM connections WHERE userId = ? AND createdAt < ? AND NOT EXISTS
       (SELECT 1 FROM oauth WHERE oauth.grantId = connections.grantId AND expiresAt > ?)`,
    userId,
    now() - MINUTE,
    now(),
  );
  for (const { grantId } of lapsed) endGrant(context, grantId);
  return db.all(connectionRow, 'SELECT * FROM connections WHERE userId = ? ORDER BY rowid', userId);
}
