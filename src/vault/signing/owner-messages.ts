// The only code that signs with the owner key. It writes each message itself, from fields that it has checked.
import { etc, signAsync } from '@noble/ed25519';
import { randomBytes, utf8 } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { CONTRACT_ADDRESS } from '../format/public-key.ts';
import { publicKeyOf, withKeys, type Opening } from '../secrets/boxes.ts';
import { recordSignatures, type LogEntry } from '../storage/signing-log.ts';

/** Witnium has published the op numbers for adding and revoking. Those for pausing come from the settings. */
const OP_ADD = 1;
const OP_REVOKE = 2;

export type OwnerOperation = { kind: 'add' | 'revoke'; key: string } | { kind: 'pause' | 'unpause'; op: number };

export interface ContractState {
  address: string;
  /** Absent if the server does not report it. */
  ownerPublicKey?: string;
  ownerNonce: number;
}

export interface OwnerRequest {
  /** They are signed with consecutive nonces, starting at the contract's next one. */
  operations: OwnerOperation[];
  /** The purpose and the agent's name go into the signing log, and are not signed. */
  purpose: string;
  agent?: string;
}

function refuseUnless(condition: boolean, reason: string): void {
  if (!condition) throw new VaultError('refused', `Nothing was signed: ${reason}.`);
}

/** Whether this is a valid nonce, and small enough that adding `count` to it still gives an exact integer. */
export function hasNonceRoom(ownerNonce: unknown, count: number): ownerNonce is number {
  if (typeof ownerNonce !== 'number' || !Number.isInteger(ownerNonce)) return false;
  return ownerNonce >= 0 && ownerNonce <= Number.MAX_SAFE_INTEGER - count;
}

function ownerMessage(operation: OwnerOperation, contract: string, nonce: number): string {
  if ('op' in operation) {
    const { op } = operation;
    // A mistaken setting must not turn a pause into an add or a revoke.
    refuseUnless(Number.isSafeInteger(op) && op !== OP_ADD && op !== OP_REVOKE, 'the setting pauseOps is not usable');
    return JSON.stringify({ op, contract, nonce });
  }
  const { kind, key } = operation;
  refuseUnless(/^[0-9a-f]{64}$/.test(key), 'the key is malformed');
  if (kind === 'add') return JSON.stringify({ op: OP_ADD, contract, nonce, newKey: key });
  return JSON.stringify({ op: OP_REVOKE, contract, nonce, key });
}

/** Every field is checked here, whatever the caller did, so that a server cannot get text of its own signed. */
export function ownerMessages({ address, ownerNonce }: ContractState, operations: OwnerOperation[]): string[] {
  refuseUnless(CONTRACT_ADDRESS.test(address), 'the Witnium ID is malformed');
  refuseUnless(hasNonceRoom(ownerNonce, operations.length), 'its sequence number is not usable');
  return operations.map((operation, index) => ownerMessage(operation, address, ownerNonce + 1 + index));
}

/** These only take power away. A full disk must not keep an admin from stopping an agent. */
const isStop = ({ kind }: OwnerOperation): boolean => kind === 'revoke' || kind === 'pause';

/**
 * Returns a signature per operation, once the signing log has committed them. If it cannot, they are withheld, unless all
 * of them revoke or pause. `isLogged` is then false, and the caller must tell the admin.
 */
export async function signOwnerOperations(
  opening: Opening,
  contract: ContractState,
  request: OwnerRequest,
): Promise<{ signatures: string[]; isLogged: boolean }> {
  const { operations, purpose, agent = null } = request;
  const { ownerPublicKey } = opening.record;
  const contractsOwner = contract.ownerPublicKey ?? ownerPublicKey;
  if (contractsOwner !== ownerPublicKey) throw new VaultError('other-organisation');
  const messages = ownerMessages(contract, operations);
  const entries = await withKeys(opening, async ({ ownerSeed }, { kind, label }) => {
    const approvedWith = { kind, label };
    const signed: LogEntry[] = [];
    for (const message of messages) {
      const signature = etc.bytesToHex(await signAsync(utf8(message), ownerSeed));
      signed.push({ time: new Date().toISOString(), purpose, agent, ownerPublicKey, message, signature, approvedWith });
    }
    return signed;
  });
  const signatures = entries.map(({ signature }) => signature);
  try {
    await recordSignatures(entries);
    return { signatures, isLogged: true };
  } catch (error) {
    if (!operations.every(isStop)) throw error;
    return { signatures, isLogged: false };
  }
}

/** Builds the curve's tables with a throwaway key, so that the first real signature does not wait for them. */
export function warmUpSigning(): void {
  void publicKeyOf(randomBytes(32));
}
