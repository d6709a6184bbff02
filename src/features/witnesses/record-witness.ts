import * as z from 'zod/mini';
import { serves, type Account } from '../../api/account.ts';
import { client } from '../../api/client.ts';
import { outcomeUnknown, refusedWith } from '../../api/errors.ts';
import type { Witness } from '../../api/shapes.ts';
import { witnessClient, type WitnessTarget } from '../../api/witness-client.ts';
import { keyState } from '../../contract/key-state.ts';
import { readStored, writeStored } from '../../shared/web-storage.ts';
import { isVaultError } from '../../vault/errors.ts';
import type { Unlocked } from '../../vault/secret.ts';
import { signWitnessPayload } from '../../vault/witness-payload.ts';

const stepKeys = z.object({ propose: z.string(), sign: z.string(), finalize: z.string() });
/** Mirrored in sessionStorage, so that a retry after a reload is still the same attempt. */
const attempts = new Map<string, z.infer<typeof stepKeys>>();

function forget(attempt: string): void {
  attempts.delete(attempt);
  writeStored('sessionStorage', attempt, null);
}

export function obstacleToWitnessing(account: Account, signingKey: string): string | null {
  if (account.paused) return 'The contract is paused, so it records no witnesses. Unpause it under Keys.';
  const state = serves(account, 'keyList') ? keyState(account, signingKey) : 'active';
  if (state === 'active') return null;
  return `This browser’s signing key is ${state === 'revoked' ? 'revoked' : 'not registered'}, so it cannot witness. Mend that under Keys.`;
}

/** Propose, sign, finalize. Until one succeeds, every try for this file reuses the same idempotency keys. */
export async function recordWitness(target: WitnessTarget, unlocked: Unlocked, dataHash: string): Promise<Witness> {
  const { contract } = target;
  const signerPublicKey = unlocked.record.signingPublicKey;
  const attempt = `witnium.witness:${contract}:${signerPublicKey}:${dataHash}`;
  const keys = attempts.get(attempt) ??
    readStored('sessionStorage', attempt, stepKeys) ?? {
      propose: crypto.randomUUID(),
      sign: crypto.randomUUID(),
      finalize: crypto.randomUUID(),
    };
  attempts.set(attempt, keys);
  writeStored('sessionStorage', attempt, keys);

  try {
    const { intentId, payload } = await witnessClient.proposeWitnessV5(
      target,
      { dataHash, signerPublicKey },
      keys.propose,
    );
    const signature = await signWitnessPayload(unlocked, payload, { contract, intentId, dataHash });
    await witnessClient.signWitnessV5(target, intentId, { signerPublicKey, signature }, keys.sign);
    const witness = await witnessClient.finalizeWitnessV5(target, intentId, keys.finalize);
    forget(attempt);
    return witness;
  } catch (error) {
    if (outcomeUnknown(error)) throw error;
    // This intent can never be finished, and its keys would only fetch it again.
    if (refusedWith(error, 404, 410) || isVaultError(error, 'refused')) forget(attempt);
    // The contract may have been paused, or the key revoked, since this page last looked.
    const obstacle = await client.getAccount().then(
      (account) => obstacleToWitnessing(account, signerPublicKey),
      () => null,
    );
    throw obstacle ? new Error(obstacle) : error;
  }
}
