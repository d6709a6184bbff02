import { createPublicKey, generateKeyPairSync, sign, verify } from 'node:crypto';

export interface KeyPair {
  publicKey: string;
  /** PKCS #8 PEM. */
  privateKey: string;
}

export function newKeyPair(): KeyPair {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519', {
    publicKeyEncoding: { type: 'spki', format: 'der' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  });
  return { publicKey: publicKey.subarray(-32).toString('hex'), privateKey };
}

export function signText(privateKey: string, text: string): string {
  return sign(null, Buffer.from(text), privateKey).toString('hex');
}

export function isSignedBy(publicKey: string, text: string, signature: string): boolean {
  const x = Buffer.from(publicKey, 'hex').toString('base64url');
  const key = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });
  return verify(null, Buffer.from(text), key, Buffer.from(signature, 'hex'));
}
