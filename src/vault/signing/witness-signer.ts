import { etc } from '@noble/ed25519';
import { utf8, zeroAfter } from '../format/bytes.ts';
import { VaultError } from '../format/errors.ts';
import { withKeys, type Unlocked } from '../secrets/boxes.ts';
import { requireInTime } from '../secrets/secret.ts';
import { requireClaim, signWitnessPayload } from './witness-payload.ts';

/** It holds no key bytes, yet it can sign, so keep it for one user action only. */
export interface WitnessSigner {
  publicKey: string;
  sign: (payload: string, intentId: string, dataHash: string) => Promise<string>;
}

/** In the PKCS #8 encoding of an Ed25519 key (RFC 8410), these 16 bytes come before the seed. */
const PKCS8_PREFIX = '302e020100300506032b657004220420';

const signWithWebCrypto = async (key: CryptoKey, text: string): Promise<string> =>
  etc.bytesToHex(new Uint8Array(await crypto.subtle.sign('Ed25519', key, utf8(text))));

/** Safari randomises Ed25519 signatures. That will not do here, since a retried request must have the same body. */
async function webCryptoIsDeterministic(): Promise<boolean> {
  const { privateKey } = (await crypto.subtle.generateKey('Ed25519', false, ['sign'])) as CryptoKeyPair;
  return (await signWithWebCrypto(privateKey, 'probe')) === (await signWithWebCrypto(privateKey, 'probe'));
}

/** Gives WebCrypto the signing key alone, unexportable. Null if the browser's Ed25519 is missing or randomised. */
async function importSigningKey(unlocked: Unlocked): Promise<CryptoKey | null> {
  if (!(await webCryptoIsDeterministic().catch(() => false))) return null;
  return withKeys(unlocked, ({ signingSeed }) =>
    zeroAfter(new Uint8Array(48), (pkcs8) => {
      pkcs8.set(etc.hexToBytes(PKCS8_PREFIX));
      pkcs8.set(signingSeed, 16);
      return crypto.subtle.importKey('pkcs8', pkcs8, 'Ed25519', false, ['sign']).catch(() => null);
    }),
  );
}

/**
 * Signs witnesses of exactly the files that the admin was shown, for as long as the unlock lasts. If WebCrypto can hold
 * the key, the vault is opened only once. Otherwise it is opened for each file.
 */
export async function witnessSigner(
  unlocked: Unlocked,
  contract: string,
  shownHashes: string[],
): Promise<WitnessSigner> {
  const approved = new Set(shownHashes);
  const key = await importSigningKey(unlocked);
  return {
    publicKey: unlocked.record.signingPublicKey,
    async sign(payload, intentId, dataHash) {
      if (!approved.has(dataHash)) throw new VaultError('refused');
      const claim = { contract, intentId, dataHash };
      if (!key) return signWitnessPayload(unlocked, payload, claim);
      requireInTime(unlocked.secret);
      requireClaim(payload, claim);
      return signWithWebCrypto(key, payload);
    },
  };
}
