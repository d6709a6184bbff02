import { etc } from '@noble/ed25519';
import { utf8, zeroAfter } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { withKeys } from '../secrets/boxes.ts';
import type { Unlocked } from '../secrets/secret.ts';
import { requireClaim, signWitnessPayload } from './witness-payload.ts';

/** It holds no key bytes, yet it can sign: keep it for one user action only. */
export interface WitnessSigner {
  publicKey: string;
  sign: (payload: string, intentId: string, dataHash: string) => Promise<string>;
}

/** RFC 8410: what comes before the 32 bytes of an Ed25519 seed. */
const PKCS8_HEAD = '302e020100300506032b657004220420';

const signNatively = async (key: CryptoKey, text: string): Promise<string> =>
  etc.bytesToHex(new Uint8Array(await crypto.subtle.sign('Ed25519', key, utf8(text))));

/** Safari adds noise to its signatures, and a request that is repeated under its idempotency key must not change. */
async function signsRepeatably(): Promise<boolean> {
  const { privateKey } = (await crypto.subtle.generateKey('Ed25519', false, ['sign'])) as CryptoKeyPair;
  return (await signNatively(privateKey, 'probe')) === (await signNatively(privateKey, 'probe'));
}

/** The signing key alone, in a form that cannot be exported. Null where the browser's own Ed25519 will not do. */
async function nativeKey(unlocked: Unlocked): Promise<CryptoKey | null> {
  if (!(await signsRepeatably().catch(() => false))) return null;
  return withKeys(unlocked, ({ signingSeed }) =>
    zeroAfter(new Uint8Array(48), (pkcs8) => {
      pkcs8.set(etc.hexToBytes(PKCS8_HEAD));
      pkcs8.set(signingSeed, 16);
      return crypto.subtle.importKey('pkcs8', pkcs8, 'Ed25519', false, ['sign']).catch(() => null);
    }),
  );
}

/**
 * Signs witnesses of exactly the files that the admin was shown, for as long as the unlock lasts. The vault is opened
 * once, and not for each file, where the browser can hold the key.
 */
export async function witnessSigner(unlocked: Unlocked, contract: string, shown: string[]): Promise<WitnessSigner> {
  const approved = new Set(shown);
  const key = await nativeKey(unlocked);
  return {
    publicKey: unlocked.record.signingPublicKey,
    async sign(payload, intentId, dataHash) {
      if (!approved.has(dataHash)) throw new VaultError('refused');
      const claim = { contract, intentId, dataHash };
      if (!key) return signWitnessPayload(unlocked, payload, claim);
      if (Date.now() > unlocked.until) throw new VaultError('unlock-expired');
      requireClaim(payload, claim);
      return signNatively(key, payload);
    },
  };
}
