import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { Context } from '../context.ts';
import { HttpError } from '../http.ts';
import { isSignedBy } from './ed25519.ts';

export const CONTRACT_VERSION = '5.0.0';
/** The sandbox's own choice: Witnium has not published these numbers. */
export const PAUSE_OPS = { pause: 3, unpause: 4 } as const;

const contractRow = z.object({
  address: z.string(),
  ownerPublicKey: z.string(),
  ownerNonce: z.number(),
  paused: z.coerce.boolean(),
});
const keyRow = z.object({ publicKey: z.string(), addedAt: z.number(), revokedAt: z.number().nullable() });

export type Contract = z.infer<typeof contractRow>;
export type Operation = { kind: 'add' | 'revoke'; key: string } | { kind: 'pause' | 'unpause' };
export interface OwnerProof {
  ownerNonce: number;
  ownerSignature: string;
}

export function deployContract(context: Context, ownerPublicKey: string, signingKey: string): string {
  const address = `0x${randomBytes(20).toString('hex')}`;
  context.db.run('INSERT INTO contracts (address, ownerPublicKey) VALUES (?, ?)', address, ownerPublicKey);
  change(context, readContract(context, address), { kind: 'add', key: signingKey });
  return address;
}

export function readContract({ db }: Context, address: string): Contract {
  const contract = db.get(contractRow, 'SELECT * FROM contracts WHERE address = ?', address);
  if (!contract) throw new HttpError(404, 'No such contract.');
  return contract;
}

export function signingKeys({ db }: Context, address: string): z.infer<typeof keyRow>[] {
  return db.all(keyRow, 'SELECT * FROM signingKeys WHERE contract = ? ORDER BY rowid', address);
}

export function isActiveKey({ db }: Context, address: string, key: string): boolean {
  return db.has('SELECT 1 FROM signingKeys WHERE contract = ? AND publicKey = ? AND revokedAt IS NULL', address, key);
}

export function ownerMessage(address: string, nonce: number, operation: Operation): string {
  const common = `"contract":"${address}","nonce":${nonce}`;
  if (operation.kind === 'add') return `{"op":1,${common},"newKey":"${operation.key}"}`;
  if (operation.kind === 'revoke') return `{"op":2,${common},"key":"${operation.key}"}`;
  return `{"op":${PAUSE_OPS[operation.kind]},${common}}`;
}

export function checkOwnerSignature(contract: Contract, operation: Operation, proof: OwnerProof): void {
  const message = ownerMessage(contract.address, proof.ownerNonce, operation);
  if (!isSignedBy(contract.ownerPublicKey, message, proof.ownerSignature)) {
    throw new HttpError(400, `The ${operation.kind} signature is not the owner key's.`);
  }
}

/** The only way a deployed contract changes: the next nonce, signed by the owner. */
export function applyOperation(context: Context, address: string, operation: Operation, proof: OwnerProof): void {
  context.db.transaction(() => {
    const contract = readContract(context, address);
    if (proof.ownerNonce !== contract.ownerNonce + 1) {
      throw new HttpError(409, `Stale nonce: the contract takes only ${contract.ownerNonce + 1}.`);
    }
    checkOwnerSignature(contract, operation, proof);
    change(context, contract, operation);
    context.db.run('UPDATE contracts SET ownerNonce = ? WHERE address = ?', proof.ownerNonce, address);
  });
}

function change(context: Context, { address, ownerPublicKey, paused }: Contract, operation: Operation): void {
  const { db, now } = context;
  if (operation.kind === 'add') {
    if (operation.key === ownerPublicKey) throw new HttpError(400, 'The owner key cannot be a signing key.');
    const added = db.run('INSERT OR IGNORE INTO signingKeys VALUES (?, ?, ?, NULL)', address, operation.key, now());
    if (!added) throw new HttpError(400, 'The contract already knows this key.');
  } else if (operation.kind === 'revoke') {
    if (!isActiveKey(context, address, operation.key)) throw new HttpError(400, 'This key is not active.');
    db.run('UPDATE signingKeys SET revokedAt = ? WHERE contract = ? AND publicKey = ?', now(), address, operation.key);
  } else {
    const pausing = operation.kind === 'pause';
    if (paused === pausing) throw new HttpError(400, `The contract is ${paused ? 'already' : 'not'} paused.`);
    db.run('UPDATE contracts SET paused = ? WHERE address = ?', Number(pausing), address);
  }
}
