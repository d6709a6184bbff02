import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { isoTime, type Context } from '../context.ts';
import { HttpError } from '../http.ts';
import { waitingOperations } from './blocks.ts';
import { isActiveKey, readContract } from './contract.ts';
import { isSignedBy, signText, type KeyPair } from './ed25519.ts';

const PAGE_SIZE = 25;

const witnessRow = z.object({
  id: z.string(),
  dataHash: z.string(),
  payload: z.string(),
  signerPublicKey: z.string(),
  signature: z.string().nullable(),
  status: z.enum(['proposed', 'signed', 'finalized']),
  createdAt: z.number().transform(isoTime),
});

export type Witness = z.infer<typeof witnessRow>;
export interface Intent {
  intentId: string;
  payload: string;
}
export interface WitnessFilter {
  cursor?: number;
  dataHash?: string;
  signer?: string;
}

function checkMayWitness(context: Context, contract: string, signer: string): void {
  if (readContract(context, contract).paused) throw new HttpError(409, 'The contract is paused.');
  if (isActiveKey(context, contract, signer)) return;
  const waiting = waitingOperations(context, contract).some(({ key }) => key === signer);
  throw new HttpError(403, `The signing key is not active${waiting ? ' yet: it is waiting for the chain' : ''}.`);
}

export function readWitness({ db }: Context, contract: string, id: string): Witness {
  const witness = db.get(witnessRow, 'SELECT * FROM witnesses WHERE contract = ? AND id = ?', contract, id);
  if (!witness) throw new HttpError(404, 'No such witness.');
  return witness;
}

export function proposeWitness(context: Context, contract: string, dataHash: string, signer: string): Intent {
  checkMayWitness(context, contract, signer);
  const intentId = randomUUID();
  const payload = JSON.stringify({ contract, intentId, dataHash });
  const insert = "INSERT INTO witnesses VALUES (?, ?, ?, ?, ?, NULL, 'proposed', ?, NULL)";
  context.db.run(insert, intentId, contract, dataHash, payload, signer, context.now());
  return { intentId, payload };
}

export function signWitness(context: Context, contract: string, id: string, signer: string, signature: string): void {
  const witness = readWitness(context, contract, id);
  checkMayWitness(context, contract, signer);
  if (signer !== witness.signerPublicKey || !isSignedBy(signer, witness.payload, signature)) {
    throw new HttpError(400, "The signature is not the proposed signer's, over the payload.");
  }
  const update = "UPDATE witnesses SET signature = ?, status = 'signed' WHERE id = ? AND status = 'proposed'";
  context.db.run(update, signature, id);
}

export function finalizeWitness(context: Context, contract: string, id: string): Witness {
  const witness = readWitness(context, contract, id);
  if (witness.status === 'finalized') return witness;
  if (witness.status === 'proposed') throw new HttpError(400, 'The witness is not signed yet.');
  checkMayWitness(context, contract, witness.signerPublicKey);
  context.db.run(
    `UPDATE witnesses SET status = 'finalized', createdAt = ?,
       position = 1 + coalesce((SELECT max(position) FROM witnesses WHERE contract = ?), 0) WHERE id = ?`,
    context.now(),
    contract,
    id,
  );
  return readWitness(context, contract, id);
}

/** All three steps at once, for a key that the sandbox holds. */
export function recordWitness(context: Context, contract: string, key: KeyPair, dataHash: string): Witness {
  return context.db.transaction(() => {
    const { intentId, payload } = proposeWitness(context, contract, dataHash, key.publicKey);
    signWitness(context, contract, intentId, key.publicKey, signText(key.privateKey, payload));
    return finalizeWitness(context, contract, intentId);
  });
}

/** Finalized witnesses, newest first. Paged by position, so that a page costs the same however many there are. */
export function listWitnesses(
  { db }: Context,
  contract: string,
  { cursor = Number.MAX_SAFE_INTEGER, dataHash, signer }: WitnessFilter,
): { witnesses: Witness[]; nextCursor: string | null } {
  const filters = Object.entries({ dataHash, signerPublicKey: signer }).flatMap(([column, value]) =>
    value === undefined ? [] : [{ sql: `AND ${column} = ?`, value }],
  );
  const rows = db.all(
    witnessRow.extend({ position: z.number() }),
    `SELECT * FROM witnesses WHERE contract = ? AND position < ? ${filters.map(({ sql }) => sql).join(' ')}
       ORDER BY position DESC LIMIT ${PAGE_SIZE + 1}`,
    contract,
    cursor,
    ...filters.map(({ value }) => value),
  );
  const page = rows.slice(0, PAGE_SIZE);
  return {
    witnesses: page.map(({ position: _position, ...witness }) => witness),
    nextCursor: rows.length > PAGE_SIZE ? String(page.at(-1)?.position) : null,
  };
}
