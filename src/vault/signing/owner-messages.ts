import { etc, signAsync } from '@noble/ed25519';
import { randomBytes, utf8 } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { CONTRACT_ADDRESS } from '../format/public-key.ts';
import { publicKeyOf, withKeys } from '../secrets/boxes.ts';
import type { Unlocked } from '../secrets/secret.ts';
import { recordSignatures, type LogEntry } from '../storage/signing-log.ts';

export type OwnerOperation = { kind: 'add' | 'revoke'; key: string } | { kind: 'pause' | 'unpause'; op: number };

export interface ContractState {
  address: string;
  /** Absent where the server does not name it. */
  ownerPublicKey?: string;
  ownerNonce: number;
}

export interface OwnerRequest {
  /** Signed with consecutive nonces, starting at the contract's next. */
  operations: OwnerOperation[];
  /** For the signing log. */
  purpose: string;
  agent?: string;
}

function demand(condition: boolean, what: string): void {
  if (!condition) throw new VaultError('refused', `Nothing was signed: ${what}.`);
}

/** Every field is checked here, whatever the caller did, so no text of a server's can reach the owner key. */
export function ownerMessages(
  { address: contract, ownerNonce }: ContractState,
  operations: OwnerOperation[],
): string[] {
  demand(CONTRACT_ADDRESS.test(contract), 'the contract address is malformed');
  demand(hasNonceRoom(ownerNonce, operations.length), 'the nonce is not usable');
  return operations.map((operation, index) => {
    const nonce = ownerNonce + 1 + index;
    if ('op' in operation) {
      demand(
        Number.isSafeInteger(operation.op) && operation.op !== 1 && operation.op !== 2,
        'the op number is not usable',
      );
      return JSON.stringify({ op: operation.op, contract, nonce });
    }
    const { kind, key } = operation;
    demand(/^[0-9a-f]{64}$/.test(key), 'the key is malformed');
    return JSON.stringify(kind === 'add' ? { op: 1, contract, nonce, newKey: key } : { op: 2, contract, nonce, key });
  });
}

export function hasNonceRoom(ownerNonce: unknown, count: number): ownerNonce is number {
  return (
    typeof ownerNonce === 'number' &&
    Number.isInteger(ownerNonce) &&
    ownerNonce >= 0 &&
    ownerNonce <= Number.MAX_SAFE_INTEGER - count
  );
}

/** Returns a signature per operation, and only once the signing log has committed them. */
export async function signOwnerOperations(
  unlocked: Unlocked,
  contract: ContractState,
  request: OwnerRequest,
): Promise<string[]> {
  const { ownerPublicKey } = unlocked.record;
  if (ownerPublicKey !== (contract.ownerPublicKey ?? ownerPublicKey)) throw new VaultError('other-organisation');
  const messages = ownerMessages(contract, request.operations);
  const entries = await withKeys(unlocked, async ({ ownerSeed }) => {
    const signed: LogEntry[] = [];
    for (const message of messages) {
      const signature = etc.bytesToHex(await signAsync(utf8(message), ownerSeed));
      const { purpose, agent = null } = request;
      signed.push({ time: new Date().toISOString(), purpose, agent, ownerPublicKey, message, signature });
    }
    return signed;
  });
  await recordSignatures(entries);
  return entries.map(({ signature }) => signature);
}

/** Builds the curve's tables with a throwaway key, so that the first real signature does not wait for them. */
export function warmUpSigning(): void {
  void publicKeyOf(randomBytes(32));
}
