import { randomBytes, zeroAfter } from '../format/bytes.ts';
import { sealKeys, withKeys, type SealedKeys } from './boxes.ts';
import { sealDraft, type Draft } from './draft.ts';
import type { Unlocked } from './secret.ts';

export type { Draft };

/** Makes an owner key and a signing key. They are sealed at once, so the signup screens never hold their bytes. */
export function newVault(): Promise<Draft> {
  return sealDraft(randomBytes(32), randomBytes(32), null);
}

/** The same owner key beside a new signing key, under the same data key, so that every slot still opens it. */
export function newSigningKey(unlocked: Unlocked): Promise<SealedKeys> {
  return withKeys(unlocked, (keys) => zeroAfter(randomBytes(32), (signingSeed) => sealKeys({ ...keys, signingSeed })));
}
