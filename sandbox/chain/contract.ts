import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { Context } from '../context.ts';
import { HttpError } from '../http.ts';
import { enqueue, settle, waitingOperations, type Operation, type Waiting } from './blocks.ts';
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
export type { Operation };
export interface OwnerProof {
  ownerNonce: number;
  ownerSignature: string;
}

export function deployContract(context: Context, ownerPublicKey: string, signingKey: string): string {
  checkNotOwner(ownerPublicKey, signingKey);
  const address = `0x${randomBytes(20).toString('hex')}`;
  context.db.run('INSERT INTO contracts (address, ownerPublicKey) VALUES (?, ?)', address, ownerPublicKey);
  context.db.run('INSERT INTO signingKeys VALUES (?, ?, ?, NULL)', address, signingKey, context.now());
  return address;
}

export function readContract(context: Context, address: string): Contract {
  settle(context, address);
  const contract = context.db.get(contractRow, 'SELECT * FROM contracts WHERE address = ?', address);
  if (!contract) throw new HttpError(404, 'No such contract.');
  return contract;
}

export function signingKeys(context: Context, address: string): z.infer<typeof keyRow>[] {
  settle(context, address);
  return context.db.all(keyRow, 'SELECT * FROM signingKeys WHERE contract = ? ORDER BY rowid', address);
}

export function isActiveKey(context: Context, address: string, key: string): boolean {
  settle(context, address);
  const select = 'SELECT 1 FROM signingKeys WHERE contract = ? AND publicKey = ? AND revokedAt IS NULL';
  return context.db.has(select, address, key);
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

/** The only way a deployed contract changes: the next nonce, signed by the owner. It shows once its block is due. */
export function applyOperation(context: Context, address: string, operation: Operation, proof: OwnerProof): void {
  const contract = readContract(context, address);
  const waiting = waitingOperations(context, address);
  const next = contract.ownerNonce + waiting.length + 1;
  if (proof.ownerNonce !== next) throw new HttpError(409, `Stale nonce: the contract takes only ${next}.`);
  checkOwnerSignature(contract, operation, proof);
  checkPossible(context, contract, waiting, operation);
  enqueue(context, address, next, operation);
}

/** Judges an operation by the contract as it will be once the waiting operations have taken effect. */
function checkPossible({ db }: Context, contract: Contract, waiting: Waiting[], operation: Operation): void {
  if (!('key' in operation)) {
    const lastWaiting = waiting.findLast(({ key }) => key === null);
    const willBePaused = lastWaiting ? lastWaiting.kind === 'pause' : contract.paused;
    if (operation.kind === 'pause' && willBePaused) throw new HttpError(400, 'The contract is already paused.');
    if (operation.kind === 'unpause' && !willBePaused) throw new HttpError(400, 'The contract is not paused.');
    return;
  }

  const lastWaiting = waiting.findLast(({ key }) => key === operation.key);
  const select = 'SELECT * FROM signingKeys WHERE contract = ? AND publicKey = ?';
  const listed = db.get(keyRow, select, contract.address, operation.key);
  if (operation.kind === 'add') {
    checkNotOwner(contract.ownerPublicKey, operation.key);
    if (lastWaiting || listed) throw new HttpError(400, 'The contract already knows this key.');
    return;
  }
  const willBeActive = lastWaiting ? lastWaiting.kind === 'add' : listed?.revokedAt === null;
  if (!willBeActive) throw new HttpError(400, 'This key is not active.');
}

function checkNotOwner(ownerPublicKey: string, key: string): void {
  if (key === ownerPublicKey) throw new HttpError(400, 'The owner key cannot be a signing key.');
}
